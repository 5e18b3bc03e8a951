import type { Model } from '../models/types';
import type { CallRole, Severity } from '../settings/types';
import type { Span, TextEdit } from '../source/files';
import type { Detour, Run } from '../timeline/run';
import type { Timeline } from '../timeline/simulate';

export interface Rule {
  /** The diagnostic's code, and its key under `rules` in the settings. */
  readonly id: string;
  /** The usual level; a finding may lower it. */
  readonly severity: Severity;
  readonly docs: RuleDocs;
  /** The detours on which it can judge too. On an `uncalled` one, nothing is known of the cursor, the mode or CGRAM. */
  readonly detours?: readonly Detour['kind'][];
  /** Whether the main run, where the rule may have found something already, makes its findings on detours worthless. */
  skipsDetours?(context: RuleContext, hasFindings: boolean): boolean;
  /** It also judges where the chip is out of step with the program. Other rules are not shown that part of a run. */
  readonly readsWholeRun?: boolean;
  /** May report a span many times; `checkRules` keeps the gravest. */
  check(context: RuleContext): Finding[];
}

export interface RuleDocs {
  /** What is seen on the display. */
  readonly symptom: string;
  readonly cause: string;
  /** A whole script that raises the rule. */
  readonly example: string;
  /** Unless the example is a script. */
  readonly exampleLanguage?: 'c' | 'arduino';
  readonly fix: string;
  /** Where the usual level needs more than a word. */
  readonly level?: string;
}

export interface RuleContext {
  readonly run: Run;
  readonly model: Model;
  readonly timeline: Timeline;
  /** False if the model is only the default. Then nothing that depends on the glass is reported. */
  readonly glassKnown: boolean;
  /** The user's names for the driver's functions, for fixes that call one. */
  readonly calls?: Readonly<Record<string, CallRole>>;
}

export interface Finding {
  readonly span: Span;
  /** What is wrong, the model's figure, and what to do. */
  readonly message: string;
  readonly severity?: Severity;
  readonly related?: readonly Related[];
  readonly fixes?: readonly Fix[];
}

/** The other end of a fault. */
export interface Related {
  readonly span: Span;
  readonly message: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}
