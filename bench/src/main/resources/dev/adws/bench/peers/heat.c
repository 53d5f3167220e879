// heat2d with OpenMP's static schedule. OpenMpHeat builds it, and is its only caller.
//
// The arguments are the plate's side, the number of threads, the floats from row to row, and those
// by which the second grid is shifted. Each request on stdin is an int: a number of steps, answered
// by a byte; LOAD, followed by the plate with its border; or DUMP, answered by that.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { LOAD = -1, DUMP = -2, LINE = 16, PAGE = 1024, HUGE_PAGE = 2 << 20, STRIP = 4 };

typedef float line __attribute__((vector_size(LINE * sizeof(float)), aligned(sizeof(float))));

static long side, stride;
static float *from, *to;

// The same leaf as VectorHeatKernel: it walks down a strip, with two rows in registers.
static inline void relax_strip(const float *in, float *out, long rows, const int lines) {
  line north[STRIP], centre[STRIP];
  const long down = stride;
  for (int k = 0; k < lines; k++) {
    north[k] = *(const line *)(in + k * LINE - down);
    centre[k] = *(const line *)(in + k * LINE);
  }
  for (long row = 0; row < rows; row++, in += down, out += down) {
    for (int k = 0; k < lines; k++) {
      const float *at = in + k * LINE;
      line south = *(const line *)(at + down);
      line sides = *(const line *)(at - 1) + *(const line *)(at + 1);
      *(line *)(out + k * LINE) = (north[k] + south + sides + centre[k]) * 0.2f;
      north[k] = centre[k];
      centre[k] = south;
    }
  }
}

static void relax_band(const float *in, float *out, long rows) {
  long x = 0;
  for (; x + STRIP * LINE <= side; x += STRIP * LINE) relax_strip(in + x, out + x, rows, STRIP);
  for (; x < side; x += LINE) {
    long start = x + LINE <= side ? x : side - LINE;
    relax_strip(in + start, out + start, rows, 1);
  }
}

static void diffuse(int steps, int threads) {
  long bands = ((side - 1) / 64 / threads + 1) * threads;
#pragma omp parallel num_threads(threads)
  for (int step = 0; step < steps; step++) {
    const float *in = step % 2 ? to : from;
    float *out = step % 2 ? from : to;
#pragma omp for schedule(static)
    for (long band = 0; band < bands; band++) {
      long top = side * band / bands;
      relax_band(in + top * stride, out + top * stride, side * (band + 1) / bands - top);
    }
  }
  if (steps % 2) {
    float *older = from;
    from = to;
    to = older;
  }
}

static float *new_grid(long shift) {
  size_t bytes = (((side + 3) * stride + PAGE) * sizeof(float) / HUGE_PAGE + 1) * HUGE_PAGE;
  float *cells = aligned_alloc(HUGE_PAGE, bytes);
  if (cells == NULL) exit(1);
#ifdef MADV_HUGEPAGE
  madvise(cells, bytes, MADV_HUGEPAGE);
#endif
  return cells + shift + stride + LINE;
}

int main(int count, char **arguments) {
  if (count != 5) return 2;
  side = atol(arguments[1]);
  int threads = atoi(arguments[2]);
  stride = atol(arguments[3]);
  from = new_grid(0);
  to = new_grid(atol(arguments[4]));

  for (int request; fread(&request, sizeof request, 1, stdin) == 1; fflush(stdout)) {
    if (request >= 0) {
      diffuse(request, threads);
      putchar(0);
      continue;
    }
    for (long start = -stride - 1; start < (side + 1) * stride - 1; start += stride) {
      if (request == DUMP) {
        fwrite(from + start, sizeof(float), side + 2, stdout);
      } else if (fread(from + start, sizeof(float), side + 2, stdin) == (size_t)side + 2) {
        memcpy(to + start, from + start, (side + 2) * sizeof(float));
      }
    }
  }
  return 0;
}
