package fixlab.engine.run;

import fixlab.avrsim.error.CheckFailedException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs all rows of a job. They are cut into chunks whose size depends on the job alone, and the
 * chunks' tallies are merged in order, so the answer is the same on any number of cores.
 *
 * @param threads how many threads share the work
 */
public record Sweep(int threads, Progress progress) {
  private static final long SMALLEST_CHUNK = 1 << 14;
  private static final long LARGEST_CHUNK = 1 << 22;
  private static final int CHUNKS = 1024;
  private static final int QUEUED_PER_THREAD = 4;

  /** Returns a sweep on every core, whose progress the user sees. */
  public static Sweep onAllCores() {
    return onAllCores(CurrentProgress.get());
  }

  /** Returns a sweep on every core. */
  public static Sweep onAllCores(Progress progress) {
    return new Sweep(Runtime.getRuntime().availableProcessors(), progress);
  }

  /** A chunk's tally, up to the row on which the routine broke a rule if it did. */
  private record Chunk<T extends Tally<T>>(
      T tally, long end, Optional<CheckFailedException> fault) {
    /** Merges this into the total and returns whether that settles it. */
    boolean settles(T total) {
      total.merge(tally);
      if (!total.isSettled() && fault.isPresent()) {
        throw fault.get();
      }
      return total.isSettled();
    }
  }

  /**
   * Returns the tally of the job.
   *
   * @throws CheckFailedException if the routine breaks a rule before the tally is settled
   * @throws CancellationException if this thread is interrupted
   */
  public <T extends Tally<T>> T run(Job job, Supplier<T> empty) {
    SpotChecks.checkCalls(job);
    long rows = job.grid().rows();
    T total = empty.get();
    if (rows <= SMALLEST_CHUNK) {
      tally(new RowBatch(job), 0, rows, empty.get()).settles(total);
      return total;
    }
    long size = Math.max(SMALLEST_CHUNK, Math.min(LARGEST_CHUNK, rows / CHUNKS));
    ThreadLocal<RowBatch> batches = ThreadLocal.withInitial(() -> new RowBatch(job));
    // Steps must follow one another, and one thread takes the chunks in order.
    ExecutorService workers =
        Executors.newFixedThreadPool(job.keepsState() ? 1 : threads, Sweep::worker);
    try {
      Queue<Future<Chunk<T>>> queued = new ArrayDeque<>();
      for (long next = 0; next < rows || !queued.isEmpty(); ) {
        for (; next < rows && queued.size() < QUEUED_PER_THREAD * threads; next += size) {
          long from = next;
          long to = Math.min(rows, next + size);
          queued.add(workers.submit(() -> tally(batches.get(), from, to, empty.get())));
        }
        Chunk<T> chunk = await(queued.remove());
        if (chunk.settles(total)) {
          break;
        }
        progress.update(chunk.end(), rows);
      }
      return total;
    } finally {
      workers.shutdownNow();
      progress.end();
    }
  }

  private static <T extends Tally<T>> Chunk<T> tally(RowBatch batch, long from, long to, T tally) {
    Optional<CheckFailedException> fault = Optional.empty();
    for (long row = from; row < to && fault.isEmpty() && !tally.isSettled(); row += batch.rows()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      fault = batch.run(row, to);
      tally.add(batch);
    }
    return new Chunk<>(tally, to, fault);
  }

  /** Returns what some work makes of each item, in their order. */
  public <T, R> List<R> map(List<T> items, Function<T, R> work) {
    ExecutorService workers = Executors.newFixedThreadPool(threads, Sweep::worker);
    try {
      List<Future<R>> queued =
          items.stream().map(item -> workers.submit(() -> work.apply(item))).toList();
      List<R> results = new ArrayList<>();
      for (Future<R> result : queued) {
        results.add(await(result));
        progress.update(results.size(), items.size());
      }
      return results;
    } finally {
      workers.shutdownNow();
      progress.end();
    }
  }

  /** Runs a job, and keeps only the figures on its rows. */
  public Summary summarise(Job job) {
    return run(job, () -> new Summary(job));
  }

  /** Runs a job up to its first wrong row; the tolerance, if any, is in LSBs. */
  public Verifier verify(Job job, OptionalDouble tolerance) {
    return run(job, () -> new Verifier(job, tolerance));
  }

  /** Returns the result of other threads' work, or throws what that threw. */
  private static <T> T await(Future<T> future) {
    try {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private static Thread worker(Runnable work) {
    Thread thread = new Thread(work, "fixlab-sweep");
    thread.setDaemon(true);
    return thread;
  }
}
