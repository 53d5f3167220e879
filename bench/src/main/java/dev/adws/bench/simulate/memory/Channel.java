package dev.adws.bench.simulate.memory;

/** A resource of limited bandwidth, which serves its users in order of arrival. */
final class Channel {
  private final double bytesPerNano;
  private double freeAt;

  Channel(double bytesPerNano) {
    this.bytesPerNano = bytesPerNano;
  }

  /** Returns when the last of the bytes has passed. */
  double carry(int bytes, double now) {
    freeAt = Math.max(freeAt, now) + bytes / bytesPerNano;
    return freeAt;
  }
}
