import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { type Envelope, Relay } from '../../server/src/lsp/threads/relay';

const jsonrpc = '2.0';
const hover = (id: number, uri: string): Envelope => ({ jsonrpc, id, method: 'textDocument/hover', params: { textDocument: { uri } } });
const edit = (uri: string, version: number): Envelope => ({ jsonrpc, method: 'textDocument/didChange', params: { textDocument: { uri, version } } });
const diagnostics = (uri: string, version?: number): Envelope => ({ jsonrpc, method: 'textDocument/publishDiagnostics', params: { uri, version } });
const answer = (id: number, result: unknown): Envelope => ({ jsonrpc, id, result });

function setUp() {
  const received: Envelope[] = [];
  let cpuMs = 0;
  const relay = new Relay({ toEditor: (message) => void received.push(message), toServer: () => undefined, cpuMs: () => cpuMs });
  const work = (ms: number) => {
    cpuMs += ms;
    vi.advanceTimersByTime(1000);
  };
  return { relay, received, work };
}

describe('Relay', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  it('waits for a hover behind short work', () => {
    const { relay, received, work } = setUp();
    relay.fromEditor(hover(1, 'a'));
    work(50);
    relay.fromServer(answer(1, 'text'));
    work(1000);
    expect(received).toEqual([answer(1, 'text')]);
  });

  it('answers a hover behind long work, once', () => {
    const { relay, received, work } = setUp();
    relay.fromEditor(hover(1, 'a'));
    work(1000);
    const request = { jsonrpc, id: 1, method: 'workspace/configuration' };
    relay.fromServer(request);
    relay.fromServer(answer(1, 'late'));
    expect(received).toEqual([answer(1, null), request]);
  });

  it('gives up a hover when its own document is edited', () => {
    const { relay, received } = setUp();
    for (const message of [hover(1, 'a'), hover(2, 'b'), edit('a', 2)]) relay.fromEditor(message);
    expect(received).toEqual([answer(1, null)]);
  });

  it('drops diagnostics that crossed an edit', () => {
    const { relay, received } = setUp();
    relay.fromEditor(edit('a', 2));
    for (const message of [diagnostics('a', 1), diagnostics('a', 2), diagnostics('closed')]) relay.fromServer(message);
    expect(received).toEqual([diagnostics('a', 2), diagnostics('closed')]);
  });
});
