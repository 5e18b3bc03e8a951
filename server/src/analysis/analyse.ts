import type { Analysis, AnalysisRequest } from './types';

export type { Analysis, AnalysisRequest, Diagnostic, ModelSource, Overrides } from './types';

export declare function analyse(request: AnalysisRequest): Analysis;
