package dev.adws.samples.radio;

import dev.adws.samples.flow.Noise;
import java.nio.FloatBuffer;

/**
 * The receiver's leaf kernels. Each takes one batch, and if it needs a history, the batch before:
 * null at the start of the signal.
 */
public final class Stages {
  /** One audio sample is kept for this many radio samples. */
  public static final int DECIMATION = 8;

  private static final double RATE = 352_800;
  private static final double DEVIATION = 75_000;
  private static final double TONE = 440;
  private static final double NOISE = 0.02;
  private static final float[] LOW_PASS = lowPass(129, 15_000 / RATE);

  private Stages() {}

  /** Writes complex samples from {@code first} on: a carrier that a tone modulates, with noise. */
  public static void receive(long first, FloatBuffer out) {
    for (int i = 0; i < out.capacity() / 2; i++) {
      double phase = DEVIATION / TONE * StrictMath.sin(angleOfTone(first + i));
      long noise = Noise.bits(first + i);
      out.put(2 * i, (float) (StrictMath.cos(phase) + NOISE * (int) noise * 0x1p-31));
      out.put(2 * i + 1, (float) (StrictMath.sin(phase) + NOISE * (int) (noise >> 32) * 0x1p-31));
    }
  }

  /** Returns what a perfect receiver would give for an audio sample, after the filter's delay. */
  public static double tone(int audioSample) {
    return Math.cos(angleOfTone((long) audioSample * DECIMATION - LOW_PASS.length / 2));
  }

  private static double angleOfTone(long sample) {
    return 2 * Math.PI * TONE * (double) sample / RATE;
  }

  /** Turns the change of phase between complex samples into a level from -1 to 1. */
  public static void demodulate(FloatBuffer before, FloatBuffer in, FloatBuffer out) {
    double lastRe = before == null ? 1 : before.get(before.capacity() - 2);
    double lastIm = before == null ? 0 : before.get(before.capacity() - 1);
    for (int i = 0; i < out.capacity(); i++) {
      double re = in.get(2 * i);
      double im = in.get(2 * i + 1);
      double turn = StrictMath.atan2(im * lastRe - re * lastIm, re * lastRe + im * lastIm);
      out.put(i, (float) (turn * RATE / (2 * Math.PI * DEVIATION)));
      lastRe = re;
      lastIm = im;
    }
  }

  /** Removes what lies above the audio band, and keeps every eighth sample. */
  public static void filter(FloatBuffer before, FloatBuffer in, FloatBuffer out) {
    for (int i = 0; i < out.capacity(); i++) {
      float sum = 0;
      for (int tap = 0; tap < LOW_PASS.length; tap++) {
        int at = i * DECIMATION - tap;
        sum +=
            LOW_PASS[tap]
                * (at >= 0 ? in.get(at) : before == null ? 0 : before.get(before.capacity() + at));
      }
      out.put(i, sum);
    }
  }

  /** A sinc under a Hamming window. The cut-off is a fraction of the sample rate. */
  private static float[] lowPass(int taps, double cutOff) {
    float[] weights = new float[taps];
    for (int i = 0; i < taps; i++) {
      int offset = i - taps / 2;
      double sinc =
          offset == 0
              ? 2 * cutOff
              : StrictMath.sin(2 * Math.PI * cutOff * offset) / (Math.PI * offset);
      weights[i] = (float) (sinc * (0.54 - 0.46 * StrictMath.cos(2 * Math.PI * i / (taps - 1))));
    }
    return weights;
  }
}
