import { shortPaceUs } from '../models/instruction-table';
import { romOf } from '../models/roms';
import type { Model } from '../models/types';
import type { Pace } from '../settings/types';
import { stepCheckpoint } from '../source/abandon';
import type { Span } from '../source/files';
import type { Problem } from '../source/problem';
import type { Call, CallSite, Expectation, Origin, Run, Stop } from '../timeline/run';
import type { Bindings } from './bind';
import { Bus } from './bus';
import { Encoder } from './encode';
import { constant, type Environment, evaluate, type Value, wholeUpTo } from './evaluate';
import { Fault, limitFault, syntaxFault } from './fault';
import { type PlacedGlyph, placeGlyphs } from './glyphs';
import { sendInit } from './init';
import { instructionByte, rowOf, SET_CGRAM_ADDRESS } from './instructions';
import { figure, LIMITS } from './limits';
import { argumentsOf, type Duration, type Expression, type Name, type Script, type Statement, type StatementOf, type Text, type TextPart } from './tree';

const LONGEST_WAIT_US = 86_400e6;
const MOST_REPEATS = 0xffff_ffff;
const NOT_A_NUMBER = constant(NaN);
/** Abandons a statement that uses a name whose fault has been reported elsewhere. */
const ALREADY_REPORTED = new Error('The name has no value.');

/** Never throws. The run's problems include those of parsing and binding. */
export function runScript(script: Script, bindings: Bindings, model: Model, pace: Pace): Run {
  return new Runner(script, bindings, model, pace).run();
}

class Runner implements Environment {
  private readonly bus: Bus;
  private readonly encoder: Encoder;
  private readonly expectations: Expectation[] = [];
  /** By position, since a line in a loop meets its fault on every pass. */
  private readonly problems = new Map<number, Problem>();
  private readonly sites = new Map<Statement, CallSite>();
  private readonly globals = new Map<Name, Value>();
  private locals = this.globals;
  private glyphs = new Map<Name, PlacedGlyph>();
  private caller: Call | undefined;
  private depth = 0;
  private steps = 0;
  private readonly argumentValue = (node: Expression | Text): Value => ('parts' in node ? NOT_A_NUMBER : evaluate(node, this));

  constructor(
    private readonly script: Script,
    private readonly bindings: Bindings,
    private readonly model: Model,
    pace: Pace,
  ) {
    this.bus = new Bus(bindings.wires, this.resolvePace(pace));
    this.encoder = new Encoder(romOf(model), (name) => this.glyphOf(name).code);
  }

  run(): Run {
    const { script, bindings, bus } = this;
    let stopped: Stop = { reason: 'finished', message: 'The script ran to its end.' };
    try {
      for (const statement of script.statements) if (statement.kind === 'const') this.attempt(statement);
      this.placeGlyphs();
      for (const statement of script.statements) if (statement.kind !== 'const') this.attempt(statement);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.problems.set(-1, error.problem);
    }
    const problems = [...script.problems, ...bindings.problems, ...this.problems.values()];
    const limit = problems.findLast(({ rule }) => rule === 'limit');
    if (limit) stopped = { reason: 'limit', message: limit.message, span: limit.span };
    return {
      language: 'script',
      connection: { level: 'script', wires: bus.wires, description: `Script, ${bus.wires}-bit`, pins: [], inferred: false },
      start: 'power-up',
      strobes: bus.strobes,
      passEnds: [],
      endedAt: bus.now,
      stopped,
      expectations: this.expectations,
      missingCharacters: this.encoder.missing,
      literals: this.encoder.controls,
      inputs: [],
      notes: [],
      problems,
    };
  }

  valueOf(name: Name): Value {
    const declaration = this.bindings.declarations.get(name);
    const value = declaration && (this.locals.get(declaration) ?? this.globals.get(declaration));
    return value ?? constant(this.glyphOf(name).code);
  }

  codeOf(character: TextPart): number {
    const codes = this.encoder.codesOf(character);
    if (codes.length > 1) throw syntaxFault(character.span, 'This character takes two cells, so it has no single code. Use print.');
    return codes[0];
  }

  countStep(span: Span, count = 1): void {
    stepCheckpoint();
    this.steps += count;
    if (this.steps > LIMITS.steps) throw limitFault(span, `The run stops here, at the limit of ${figure(LIMITS.steps)} steps.`);
  }

  private placeGlyphs(): void {
    const slots = new Map<Name, number>();
    for (const { name, slot } of this.bindings.glyphs) {
      try {
        if (slot) slots.set(name, evaluate(slot, this).number);
      } catch (error) {
        this.recover(error);
      }
    }
    this.glyphs = placeGlyphs(this.bindings.glyphs, slots, (problem) => this.report(problem));
  }

  private attempt(statement: Statement): void {
    try {
      if (statement.kind !== 'glyph') this.execute(statement);
    } catch (error) {
      this.recover(error);
      if (statement.kind === 'const') this.locals.delete(statement.name);
      this.bus.waitUnknown();
      // Failing is far slower than running, so a loop of failures has to reach the limit sooner.
      this.countStep(statement.span, 50);
    }
  }

  private recover(error: unknown): void {
    if (error instanceof Fault && error.problem.rule !== 'limit') this.report(error.problem);
    else if (error !== ALREADY_REPORTED) throw error;
  }

  private execute(statement: Statement): void {
    const { bus } = this;
    this.countStep(statement.span);
    const values = argumentsOf(statement).map(this.argumentValue);
    const call: Call = { site: this.siteOf(statement), values: values.map(numberOf), caller: this.caller };
    const origin = originOf(call, values.find(isPassedIn));
    switch (statement.kind) {
      case 'model':
      case 'bus':
      case 'glyph':
      case 'def':
        return;
      case 'invalid':
        return bus.waitUnknown();
      case 'const':
        this.locals.set(statement.name, values[0]);
        return;
      case 'pace':
        bus.pace = 'amount' in statement.pace ? durationUs(statement.pace, values[0]) : this.resolvePace(statement.pace.text);
        return;
      case 'wait':
        return 'amount' in statement.until ? bus.wait(durationUs(statement.until, values[0])) : bus.poll(origin);
      case 'init':
        return sendInit(bus, this.model, origin);
      case 'nibble':
        bus.writeNibble(0, wholeUpTo(values[0], 0x0f, statement.value.span, 'A nibble is 0 to 0xF'), origin);
        return bus.keepPace(origin);
      case 'read':
        bus.readByte(origin);
        return bus.keepPace(origin);
      case 'data':
        return this.data(statement, values, call);
      case 'print':
        return this.print(statement, origin);
      case 'load':
        return this.load(this.glyphOf(statement.name), origin);
      case 'expect':
        return this.expect(statement, values[0]);
      case 'repeat':
        return this.repeat(statement, values[0]);
      case 'call':
        return this.call(statement, values, call);
      default: {
        const byte = instructionByte(statement, values, this.model);
        const count = statement.kind === 'shift' && statement.count ? countOf(values[0], statement.count.span) : 1;
        for (let sent = 0; sent < count; sent++) this.send(0, byte, origin);
      }
    }
  }

  private send(rs: 0 | 1, byte: number, origin: Origin): void {
    this.bus.writeByte(rs, byte, origin);
    this.bus.keepPace(origin);
  }

  /** Like `print`, it sends nothing unless it can send all. */
  private data(statement: StatementOf<'data'>, values: readonly Value[], call: Call): void {
    for (let i = 0; i < values.length; i++) wholeUpTo(values[i], 0xff, statement.values[i].span, 'A byte is 0 to 0xFF');
    for (let i = 0; i < values.length; i++) this.send(1, values[i].number, originOf(call, values[i]));
  }

  private print({ span, text }: StatementOf<'print'>, origin: Origin): void {
    this.countStep(span, text.parts.length);
    for (const codes of text.parts.map((part) => this.encoder.codesOf(part))) {
      for (let i = 0; i < codes.length; i++) this.send(1, codes[i], origin);
    }
  }

  private load({ cgramAddress, rows }: PlacedGlyph, origin: Origin): void {
    this.send(0, SET_CGRAM_ADDRESS | cgramAddress, origin);
    for (const dots of rows) this.send(1, dots, origin);
  }

  private expect(statement: StatementOf<'expect'>, row: Value): void {
    const { span, text } = statement;
    if (this.expectations.length >= LIMITS.expectations) {
      throw limitFault(span, `The run stops here, at the limit of ${figure(LIMITS.expectations)} expectations.`);
    }
    this.countStep(span, text.span.end - text.span.start);
    const strobesBefore = this.bus.strobes.length;
    this.expectations.push({ span, strobesBefore, row: rowOf(row, statement, this.model), text: this.encoder.spell(text) });
  }

  private repeat(statement: StatementOf<'repeat'>, value: Value): void {
    const count = countOf(value, statement.count.span);
    this.descend(statement.keyword);
    for (let pass = 0; pass < count; pass++) {
      this.countStep(statement.keyword);
      for (const inner of statement.body.statements) this.attempt(inner);
    }
    this.depth--;
  }

  private call(statement: StatementOf<'call'>, values: readonly Value[], call: Call): void {
    const declaration = this.bindings.declarations.get(statement.name);
    const procedure = declaration && this.bindings.procedures.get(declaration);
    if (procedure?.parameters.length !== values.length) throw ALREADY_REPORTED;
    const { locals, caller } = this;
    this.descend(statement.span);
    this.locals = new Map(procedure.parameters.map((name, i) => [name, { ...values[i], chosenBy: values[i].chosenBy ?? call }]));
    this.caller = call;
    for (const inner of procedure.body.statements) this.attempt(inner);
    this.locals = locals;
    this.caller = caller;
    this.depth--;
  }

  private descend(span: Span): void {
    if (++this.depth <= LIMITS.depth) return;
    throw limitFault(span, `The run stops here: calls and repeats are nested to the limit of ${LIMITS.depth}. Does a procedure call itself without end?`);
  }

  private glyphOf(name: Name): PlacedGlyph {
    const declaration = this.bindings.declarations.get(name);
    const glyph = declaration && this.glyphs.get(declaration);
    if (!glyph) throw ALREADY_REPORTED;
    return glyph;
  }

  private siteOf(statement: Statement): CallSite {
    // A statement at the top level runs only once.
    let site = this.depth > 0 ? this.sites.get(statement) : undefined;
    if (!site) {
      const name = statement.kind === 'call' ? statement.name.text : statement.kind;
      site = { name, span: statement.span, argumentSpans: argumentsOf(statement).map(({ span }) => span) };
      if (this.depth > 0) this.sites.set(statement, site);
    }
    return site;
  }

  private resolvePace(pace: Pace): 'busy' | number {
    if (pace === 'none') return 0;
    return pace === 'short' ? shortPaceUs(this.model) : pace;
  }

  private report(problem: Problem): void {
    if (this.problems.size < LIMITS.problems && !this.problems.has(problem.span.start)) this.problems.set(problem.span.start, problem);
  }
}

const numberOf = ({ number }: Value): number => number;
const isPassedIn = ({ chosenBy }: Value): boolean => chosenBy !== undefined;

function originOf(call: Call, value: Value | undefined): Origin {
  return value?.chosenBy ? { call: value.chosenBy, sentBy: call } : { call };
}

function countOf(value: Value, span: Span): number {
  return wholeUpTo(value, MOST_REPEATS, span, 'A count is a whole number, 0 or more');
}

function durationUs({ span, unitUs }: Duration, { number, chosenBy }: Value): number {
  const us = number * unitUs;
  if (us >= 0 && us <= LONGEST_WAIT_US) return us;
  throw syntaxFault(chosenBy?.site.span ?? span, us < 0 ? `A wait cannot be negative; this is ${number}.` : 'A wait lasts at most a day.');
}
