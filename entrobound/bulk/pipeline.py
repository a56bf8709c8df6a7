"""Turns a stream of inputs into a stream of rows: in parallel, in order, in bounded memory, and resumably."""

import queue
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import ExitStack, closing, suppress
from itertools import islice
from typing import Any, NamedTuple

from entrobound.bulk.output import Output, Row
from entrobound.entropy.errors import brief
from entrobound.runtime.progress import on_terminal
from entrobound.runtime.workers import Pool, open_pool

_AHEAD = 2000  # tasks that may finish while an earlier one is still at work
_AHEAD_ROWS = 250_000


class Job(NamedTuple):
    """``solve`` gives one row for each input text of a task, which holds up to ``task_size`` of them."""

    solve: Callable[[list[str]], list[Row]]
    options: str
    task_size: int = 1
    total: int | None = None
    quick: bool = False  # too short to be worth starting workers for


def rows_of(job: Job, inputs: Iterable[str], output: Output | None, jobs: int | None, scheduler: Any) -> Iterator[Row]:
    """Every input's row, those of an earlier run first."""
    from tqdm.auto import tqdm

    with ExitStack() as stack:
        pool = stack.enter_context(closing(open_pool(jobs, scheduler, job.quick)))
        watched = on_terminal() or "ipykernel" in sys.modules
        bar = stack.enter_context(tqdm(total=job.total, unit=" graphs", delay=2, leave=False, disable=not watched))
        remaining, done, early = iter(inputs), 0, {}
        if output:
            stack.enter_context(output)
            for done, row in enumerate(output.earlier_rows(), 1):
                if (text := next(remaining, None)) != row["input"]:
                    instead = "the input ends there" if text is None else f"the input has {brief(text)}"
                    raise output.refusal(f"its row {done} is about {brief(row['input'])}, but {instead}")
                bar.update()
                yield row
            early = output.early_rows(done)
            output.start_appending()
        for rows in stack.enter_context(closing(_Run(job, pool, output, early, done).results(remaining))):
            bar.update(len(rows))
            yield from rows


class _Run:
    """One thread reads the input, which may be a slow pipe. This one hands out tasks and writes their rows."""

    def __init__(self, job: Job, pool: Pool, output: Output | None, early: dict[int, Row], start: int) -> None:
        self.job, self.pool, self.output, self.early = job, pool, output, early
        self.written = self.read = start
        self.events: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self.running: dict[Future[list[Row]], tuple[int, list[str]]] = {}
        self.finished: dict[int, list[Row]] = {}
        self.noted = len(early)  # entries in the journal
        self.wanted, self.stopped = threading.Semaphore(0), False

    def results(self, inputs: Iterator[str]) -> Any:
        threading.Thread(target=self._read, args=(inputs,), daemon=True).start()
        asked, more = False, True
        try:
            while more or self.running:
                has_room = len(self.finished) < _AHEAD and self.read - self.written < _AHEAD_ROWS
                if more and not asked and has_room and len(self.running) < 3 * self.pool.size:
                    asked = True
                    self.wanted.release()
                with suppress(queue.Empty):  # the timeout lets Ctrl-C in on every platform
                    event = self.events.get(timeout=0.5)
                    if isinstance(event, BaseException):
                        raise event
                    if isinstance(event, list):
                        asked, more = False, bool(event)
                        self._start(event)
                    elif event in self.running:
                        self._collect(event)
                yield from self._in_turn()
            if self.output:
                self.output.note_early({}, replace=True)
        finally:
            self.stopped = True
            self.wanted.release()

    def _read(self, inputs: Iterator[str]) -> None:
        try:
            while self.wanted.acquire() and not self.stopped:
                self.events.put(list(islice(inputs, self.job.task_size)))
        except Exception as error:
            self.events.put(error)

    def _start(self, texts: list[str]) -> None:
        position, self.read = self.read, self.read + len(texts)
        known = [self.early.pop(k, {}) for k in range(position, self.read)] if self.early else []
        if known and [row.get("input") for row in known] == texts:
            self.finished[position] = known
        elif texts:
            future = self.pool.submit(self.job.solve, texts)
            self.running[future] = position, texts
            future.add_done_callback(self.events.put)

    def _collect(self, future: "Future[list[Row]]") -> None:
        if not self.pool.is_death(future.exception()):
            return self._finish(self.running.pop(future)[0], future.result())
        # Which task killed the worker is unknown, so each that failed runs again with no other beside it.
        tasks, self.running = self.running, {}
        lost = [task for other, task in tasks.items() if self.pool.is_death(other.exception())]
        for other, task in tasks.items():
            if task not in lost:
                self._finish(task[0], other.result())
        self.pool.recover()
        for position, texts in lost:
            self._finish(position, self._alone(texts))

    def _alone(self, texts: list[str]) -> list[Row]:
        future = self.pool.submit(self.job.solve, texts)
        if not self.pool.is_death(future.exception()):
            return future.result()
        self.pool.recover()
        if len(texts) == 1:
            return [{"input": texts[0], "error": "the worker died on this graph, perhaps for lack of memory"}]
        return self._alone(texts[: len(texts) // 2]) + self._alone(texts[len(texts) // 2 :])

    def _finish(self, position: int, rows: list[Row]) -> None:
        for row in rows if self.job.options else ():
            row["options"] = self.job.options
        self.finished[position] = rows
        if self.output and position != self.written:
            self.noted += 1
            self.output.note_early({position: rows}, replace=False)

    def _in_turn(self) -> Iterator[list[Row]]:
        while rows := self.finished.pop(self.written, None):
            if self.output:
                self.output.write(rows)
                if self.noted > 2 * len(self.finished) + 20 and not self.early:
                    self.output.note_early(self.finished, replace=True)
                    self.noted = len(self.finished)
            self.written += len(rows)
            yield rows
