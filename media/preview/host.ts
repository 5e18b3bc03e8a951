import { useState } from 'preact/hooks';
import type { Post } from './messages';

const host = acquireVsCodeApi<unknown, Readonly<Record<string, unknown>>>();

/** Each panel narrows this to its own messages. */
export const postUntyped = (message: unknown): void => host.postMessage(message);
export const post: Post = postUntyped;

/** The editor keeps these values while the panel is hidden, and over a reload of the window. */
export function remember(key: string, value: unknown): void {
  host.setState({ ...host.getState(), [key]: value });
}

export function recall<Value>(key: string): Value | undefined {
  return host.getState()?.[key] as Value | undefined;
}

/** Like `useState`, for a plain JSON value that is remembered. */
export function useRemembered<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState(() => recall<Value>(key) ?? initial);
  return [
    value,
    (next): void => {
      remember(key, next);
      setValue(() => next);
    },
  ];
}
