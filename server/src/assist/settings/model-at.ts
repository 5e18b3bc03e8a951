import type { Analysis } from '../../analysis/types';
import { resolveModel } from '../../models/catalogue';
import { sameName } from '../../models/overrides';
import type { Model } from '../../models/types';
import type { Span } from '../../source/files';
import { settingCommentAt } from './comment-at';
import { jsonPlaceAt, modelValueAt } from './json-place';

interface Mention {
  readonly span: Span;
  readonly id: string;
  /** `extends` means the built-in model, even where the user has one of that id. */
  readonly isBuiltIn?: boolean;
}

/** The model whose id stands at `offset`. The one in use has the settings' controller, ROM and oscillator. */
export function modelAt(analysis: Analysis, offset: number): { span: Span; model: Model } | undefined {
  const mention = inSettingsFile(analysis, offset) ?? inComment(analysis, offset) ?? inStatement(analysis);
  if (!mention || offset < mention.span.start || offset >= mention.span.end) return undefined;
  const { span, id, isBuiltIn } = mention;
  const { settings } = analysis;
  const model = resolveModel(isBuiltIn ? { id } : sameName(id, settings.model) ? { ...settings, id } : { id, modules: settings.modules });
  return model && { span, model };
}

function inSettingsFile(analysis: Analysis, offset: number): Mention | undefined {
  const place = jsonPlaceAt(analysis, offset);
  const node = place?.previousNode;
  if (!analysis.file || !place || typeof node?.value !== 'string') return undefined;
  const value = modelValueAt(place);
  const isModuleKey = place.isAtPropertyKey && place.path.length === 2 && place.path[0] === 'modules';
  if (!value && !isModuleKey) return undefined;
  return { span: { file: analysis.file, start: node.offset, end: node.offset + node.length }, id: node.value, isBuiltIn: value === 'built-in' };
}

function inComment(analysis: Analysis, offset: number): Mention | undefined {
  const comment = settingCommentAt(analysis, offset);
  const match = comment && /^(\s*model[\s=:]+"?)([^"]+?)"?\s*(?:\s--|\s\/\/|$)/i.exec(comment.file.text.slice(comment.start, comment.end));
  if (!comment || !match) return undefined;
  const start = comment.start + match[1].length;
  return { span: { file: comment.file, start, end: start + match[2].length }, id: match[2] };
}

/** A script's `model` line wins over every other setting in an editor, so it is the model's source. */
function inStatement({ kind, file, model, modelSource }: Analysis): Mention | undefined {
  const { span } = modelSource;
  return kind === 'script' && modelSource.kind === 'file' && span && span.file === file ? { span, id: model.id } : undefined;
}
