import { useRef, useState } from "preact/hooks";

interface CallState<Result> {
  result?: Result;
  error?: string;
  isBusy?: boolean;
}

/** Holds the outcome of the latest of a component's calls to the server. */
export function useCall<Result>(): [CallState<Result>, (call: Promise<Result>) => void] {
  const [state, setState] = useState<CallState<Result>>({});
  const latest = useRef<Promise<Result> | undefined>(undefined);
  function start(call: Promise<Result>): void {
    latest.current = call;
    setState(({ result }) => ({ result, isBusy: true }));
    call.then(
      (result) => latest.current === call && setState({ result }),
      (error: Error) => latest.current === call && setState({ error: error.message }),
    );
  }
  return [state, start];
}
