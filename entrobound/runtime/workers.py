"""Work in other processes: on this machine through loky, which spawns them, or on a Dask cluster."""

import asyncio
import logging
import os
import signal
import sys
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from typing import Any, TypeVar
from weakref import WeakSet

from entrobound.entropy.errors import InputError, brief
from entrobound.runtime import progress
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import SolverError

T = TypeVar("T")

_CONNECT_WITHIN = 10  # seconds, for a Dask scheduler
_ANSWER_WITHIN = 60  # seconds of silence after which it counts as gone
_ASK_EVERY = 1  # seconds between questions about its workers
_DASK_LOGGERS = ("distributed.client", "distributed.batched", "tornado.application")


class Pool(ABC):
    """Somewhere to run tasks. ``size`` is how many it can use at once."""

    size = 1

    @abstractmethod
    def submit(self, function: Callable[..., T], *arguments: Any) -> Future[T]:
        """Start a task."""

    def has_ended(self, future: Future[Any], seconds: float) -> bool:
        """Wait so long for a task's result or error."""
        return bool(wait([future], timeout=seconds).done)

    def is_death(self, error: BaseException | None) -> bool:
        """Whether a task's error says that a worker died."""
        return False

    def refresh(self) -> None:  # noqa: B027
        """Bring ``size`` up to date, or raise SolverError if the pool is gone. Whoever waits calls this often."""

    def recover(self) -> None:  # noqa: B027
        """Get ready for more tasks after a death. None may be running."""

    def close(self) -> None:  # noqa: B027
        """Drop all tasks."""


class NoPool(Pool):
    """This process alone, for work that takes less time than starting another."""

    def submit(self, function: Callable[..., T], *arguments: Any) -> Future[T]:
        future: Future[T] = Future()
        try:
            future.set_result(function(*arguments))
        except MemoryError as error:
            future.set_exception(error)
        return future


class ThreadPool(Pool):
    """Threads of this process, for short tasks in compiled loops, which run side by side."""

    def __init__(self, size: int) -> None:
        self.size, self._executor = size, ThreadPoolExecutor(size)

    def submit(self, function: Callable[..., T], *arguments: Any) -> Future[T]:
        return self._executor.submit(function, *arguments)

    def close(self) -> None:
        self._executor.shutdown(cancel_futures=True)


class LocalPool(Pool):
    """Processes on this machine. One death fails every task in flight."""

    def __init__(self, jobs: int | None) -> None:
        import loky  # it kills its workers through psutil, which is a dependency for that reason

        self.size = jobs or loky.cpu_count()
        self._loky = loky
        self._executor: Any = None
        self._earlier_threads = set(threading.enumerate())

    def submit(self, function: Callable[..., T], *arguments: Any) -> Future[T]:
        if self._executor is None:
            self._executor = self._loky.ProcessPoolExecutor(
                self.size, initializer=_start_worker, initargs=(os.getpid(),), env={"OPENBLAS_NUM_THREADS": "1"}
            )
        try:
            with _ctrl_c_held_back():
                future: Future[T] = self._executor.submit(function, *arguments)
        except self._loky.BrokenProcessPool as error:
            future = Future()
            future.set_exception(error)
        return future

    def is_death(self, error: BaseException | None) -> bool:
        return isinstance(error, self._loky.BrokenProcessPool)

    def recover(self) -> None:
        self.close()  # the next task starts new workers

    def close(self) -> None:
        if self._executor is not None:
            self._executor.shutdown(wait=True, kill_workers=True)
            # loky's feeder thread frees the last semaphores. If the process ends before it does, loky warns of a leak.
            for thread in threading.enumerate():
                if thread.name == "QueueFeederThread" and thread not in self._earlier_threads:
                    thread.join(0.5)
        self._executor = None


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """A worker started in this block is deaf to Ctrl-C from birth. It would print a traceback from its imports."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # starting it unblocks the signal, so it must not start within the block
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(parent: int) -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    progress.silence()

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


class DaskPool(Pool):
    """A Dask cluster, given by its scheduler's address or a Client. Dask itself retries a dead worker's tasks."""

    def __init__(self, scheduler: Any) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError('Dask is not installed; in the checkout, run: pip install ".[dask]"') from None
        self._distributed = distributed
        self._owns_client = not isinstance(scheduler, distributed.Client)
        self._client = self._connect(scheduler) if self._owns_client else scheduler
        self._tasks: WeakSet[Future[Any]] = WeakSet()
        self._next_question = time.monotonic()
        if self._owns_client:
            for name in _DASK_LOGGERS:
                logging.getLogger(name).addFilter(self._is_worth_logging)

    def _is_worth_logging(self, record: logging.LogRecord) -> bool:
        """Dask logs each call that a lost connection cuts off, with a traceback. One error of ours says it all."""
        error = record.exc_info[1] if record.exc_info else None
        return record.name != "distributed.client" and not isinstance(error, OSError)

    def _connect(self, address: Any) -> Any:
        try:
            return self._distributed.Client(str(address), timeout=_CONNECT_WITHIN, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {brief(address)}: {error}") from None

    def submit(self, function: Callable[..., T], *arguments: Any) -> Future[T]:
        with self._talking_to_the_scheduler():
            task = self._client.submit(function, *arguments, pure=False)
            future: Future[T] = asyncio.run_coroutine_threadsafe(_result_of(task), self._client.loop.asyncio_loop)
        self._tasks.add(future)
        return future

    def has_ended(self, future: Future[Any], seconds: float) -> bool:
        ended = super().has_ended(future, seconds)
        if future.cancelled():
            raise _scheduler_gone()
        return ended

    def is_death(self, error: BaseException | None) -> bool:
        return isinstance(error, self._distributed.KilledWorker)

    def refresh(self) -> None:
        if time.monotonic() < self._next_question:
            return
        with self._talking_to_the_scheduler():
            threads = sum(self._client.nthreads(callback_timeout=_ANSWER_WITHIN).values())
        self.size = 2 * max(1, threads)  # twice, since tasks spend time on the network
        self._next_question = time.monotonic() + _ASK_EVERY

    @contextmanager
    def _talking_to_the_scheduler(self) -> Iterator[None]:
        if self._client.status != "running":
            raise _scheduler_gone()
        try:
            yield
        except Exception as error:
            # A client that closes in the middle of a call raises errors of many kinds.
            if isinstance(error, OSError | CancelledError) or self._client.status != "running":
                raise _scheduler_gone() from error
            raise

    def close(self) -> None:
        for future in list(self._tasks):
            future.cancel()
        if self._owns_client:
            with suppress(OSError):
                self._client.close()
            for name in _DASK_LOGGERS:
                logging.getLogger(name).removeFilter(self._is_worth_logging)


async def _result_of(task: Any) -> Any:
    """Await a Dask future. Dask's own executor does this too, but fails if a result is lost while it is fetched."""
    try:
        return await task
    except Exception as error:
        if task.status == "error":  # the task's own
            raise
        raise _scheduler_gone() from error
    finally:
        task.release()


def _scheduler_gone() -> SolverError:
    return SolverError(
        "the Dask scheduler went away or dropped the work; an output file keeps its rows, and the same call resumes it"
    )


def open_pool(jobs: int | None, scheduler: Any, quick: bool) -> Pool:
    if jobs is not None and (type(jobs) is not int or jobs < 1):
        raise InputError(f"the number of jobs must be a whole number of at least 1, not {brief(jobs)}")
    if scheduler is not None:
        return DaskPool(scheduler)
    return NoPool() if quick and jobs is None else LocalPool(jobs)


def run_apart(clock: Clock, function: Callable[..., T], *arguments: Any) -> T:
    """Run a call that cannot be interrupted in a process of its own, which is killed if time runs out."""
    pool = LocalPool(1)
    try:
        future = pool.submit(function, *arguments)
        while not wait([future], timeout=0.05).done:
            clock.tick(0)
        if pool.is_death(future.exception()):
            raise SolverError("the solver's process died, perhaps for lack of memory")
        if isinstance(future.exception(), MemoryError):
            raise MemoryError("the solver's process ran out of memory")
        return future.result()
    finally:
        pool.close()
