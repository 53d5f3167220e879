package dev.adws.scheduler.internal.decision;

/** A group that has declared how many bytes it and all below it touch. See {@link Packer}. */
public final class WorkingSet implements Framing {
  private final long bytes;
  private Gate.Stay stay;

  /** For one group. */
  public WorkingSet(long bytes) {
    this.bytes = bytes;
  }

  /** Returns {@code bytes}, or throws if that is negative. */
  public static long checked(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("bytes must not be negative, but was " + bytes);
    }
    return bytes;
  }

  @Override
  public boolean tryEnter(Share task, int rank, Object root) {
    if (stay != null || !isCacheFriendlyRoot(task, rank)) {
      return true;
    }
    Packer packer = task.terms.packer();
    stay = packer.gateOf(rank).tryEnter(root, packer.clock.getAsLong());
    return stay != null;
  }

  @Override
  public boolean mayEnter(Share task, int rank, Object root) {
    Packer packer = task.terms.packer();
    return packer == null || packer.gateOf(rank).isOpen(root, packer.clock.getAsLong());
  }

  private boolean isCacheFriendlyRoot(Share task, int rank) {
    Packer packer = task.terms.packer();
    if (packer == null || spansCaches(task, packer.gateOf(rank))) {
      return false;
    }
    return fill(packer, rank) <= (packer.pass == null ? 1 : packer.pass.limit);
  }

  /** Packing such a group would leave the other caches' workers without their parts. */
  private static boolean spansCaches(Share task, Gate gate) {
    int last = gate.workers[gate.workers.length - 1];
    return task.isDistributed() && (task.owner < gate.workers[0] || task.hi > last + 1);
  }

  /** The working set over the cache's size; not a number if that is unknown. */
  private double fill(Packer packer, int rank) {
    long capacity = packer.machine.sharedCacheBytes(rank);
    return capacity == 0 ? Double.NaN : (double) bytes / capacity;
  }

  @Override
  public Division open(Share task, double work, Machine machine, int rank) {
    Packer packer = task.terms.packer();
    if (stay != null) {
      if (packer.pass != null) {
        packer.pass.packed(fill(packer, rank));
      }
      return pack(task, work, machine, packer.gateOf(rank));
    }
    Division division = task.open(work);
    if (packer != null && packer.pass == null) {
      Packer inPass = packer.beginPass(bytes);
      division.terms = task.terms.with(inPass);
      division.atClose = () -> inPass.pass.end(packer.clock.getAsLong());
    } else if (packer != null && fill(packer, rank) > packer.pass.limit) {
      packer.pass.refused(fill(packer, rank));
    }
    return division;
  }

  /** Spreads the group over the cache's workers: by stealing, unless they are its range anyway. */
  private Division pack(Share task, double work, Machine machine, Gate gate) {
    int first = gate.workers[0];
    int last = gate.workers[gate.workers.length - 1];
    Share whole = new Share(task, first, last + 1, first, task.scope);
    whole.terms = task.terms.with(null);
    whole.placed = task.isDistributed() && task.lo == first && task.hi == last + 1;
    Confinement toCache = new Confinement(machine.sharedCaches(), Packer.PATIENCE_NANOS, true);
    StealRange range = StealRange.confined(task.scope, first, last, toCache);
    if (!whole.placed) {
      range.activate();
    }
    Division division = new Division(task, whole, range, work);
    division.atClose = () -> gate.leave(stay);
    return division;
  }
}
