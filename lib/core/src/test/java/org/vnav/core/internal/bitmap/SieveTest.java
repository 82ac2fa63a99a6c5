package org.vnav.core.internal.bitmap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Holds the operations on whole words to what they mean for each bit. */
class SieveTest {
  private static final Grid GRID = new Grid(256, 128);

  private final SplittableRandom random = new SplittableRandom(5);

  private long[] tile() {
    int kind = random.nextInt(4);
    long[] rows = new long[Tiles.ROWS];
    for (int count = kind == 2 ? 3 : 3000; count > 0; count--) {
      rows[random.nextInt(Tiles.ROWS)] |= 1L << random.nextInt(Tiles.COLUMNS);
    }
    return kind == 0 ? Tiles.EMPTY : kind == 1 ? Tiles.FULL : rows;
  }

  /** Clear, full, sparse and dense tiles in a random box, and clear ones round it. */
  private long[][] plane() {
    long[][] plane =
        GRID.rectangle(
            random.nextInt(150),
            random.nextInt(80),
            random.nextInt(100, 256),
            random.nextInt(50, 128));
    Arrays.setAll(plane, at -> plane[at] == Tiles.EMPTY ? Tiles.EMPTY : tile());
    return plane;
  }

  @Test
  void keepsAndDropsTheBitsOfAnyWindow() {
    for (int trial = 0; trial < 300; trial++) {
      long[] start = tile();
      long[][] kept = plane();
      long[][] dropped = plane();
      int column = random.nextInt(-70, 260) & (trial % 4 == 0 ? -64 : -1);
      int row = random.nextInt(-40, 135) & (trial % 5 == 0 ? -32 : -1);
      Sieve open = new Sieve(GRID);
      Sieve served = new Sieve(GRID);
      open.load(start);
      served.load(tile());
      served.keepOf(open, kept, column, row);
      served.drop(new Patch(GRID, dropped), column + 7, row - 3);
      boolean any = open.drop(served);
      long[] expected = start.clone();
      for (int bit = 0; bit < Tiles.ROWS * Tiles.COLUMNS; bit++) {
        int x = column + bit % Tiles.COLUMNS;
        int y = row + bit / Tiles.COLUMNS;
        if (GRID.get(kept, x, y) && !GRID.get(dropped, x + 7, y - 3)) {
          expected[bit / Tiles.COLUMNS] &= ~(1L << bit);
        }
      }
      long[] left = Tiles.FULL.clone();
      open.copyTo(left);
      assertThat(left).isEqualTo(expected);
      assertThat(any).isEqualTo(Tiles.count(expected) > 0);
    }
  }

  @Test
  void findsABitOnTheEdgeOfABoxAndNoneBeyond() {
    long[][] plane = GRID.emptyPlane();
    GRID.set(plane, 63, 9);
    Sieve sieve = new Sieve(GRID);
    sieve.load(plane[0]);
    assertThat(sieve.hasAnyIn(63, 9, 200, 200)).isTrue();
    assertThat(sieve.hasAnyIn(-200, -200, 63, 9)).isTrue();
    assertThat(sieve.hasAnyIn(64, 9, 200, 200)).isFalse();
    assertThat(sieve.hasAnyIn(63, 10, 200, 200)).isFalse();
    assertThat(sieve.hasAnyIn(-200, -200, 62, 9)).isFalse();
    assertThat(sieve.hasAnyIn(-200, -200, 63, 8)).isFalse();
    GRID.set(plane, 130, 64);
    assertThat(CellBox.NONE.with(GRID, plane)).isEqualTo(new CellBox(63, 9, 130, 64));
  }

  @Test
  void aPatchAndATranspositionKeepEveryBit() {
    for (int trial = 0; trial < 10; trial++) {
      long[][] plane = plane();
      Patch patch = new Patch(GRID, plane);
      assertThat(patch.plane(GRID)).isEqualTo(plane);
      long[][] turned = GRID.transpose(plane);
      int wrong = 0;
      for (int bit = 0; bit < GRID.columns * GRID.rows; bit++) {
        int x = bit % GRID.columns;
        int y = bit / GRID.columns;
        boolean set = GRID.get(plane, x, y);
        wrong += patch.get(x, y) == set && GRID.transposed().get(turned, y, x) == set ? 0 : 1;
      }
      assertThat(wrong).isZero();
    }
  }
}
