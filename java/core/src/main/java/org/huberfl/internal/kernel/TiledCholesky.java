package org.huberfl.internal.kernel;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The factor L of a large positive definite matrix, {@code L L'}. Safe to share between threads.
 *
 * <p>EJML works on one tile at a time. A single call on the whole matrix could not be cancelled,
 * would hold both triangles, and would stop at the 46,340 rows that fit one array.
 */
public final class TiledCholesky {
  private static final int TILE = 64;

  /** The tiles on L's diagonal. */
  private final DMatrixRMaj[] corners;

  /** For each of those, its rows of L up to where it begins. */
  private final double[][][] strips;

  /** Returns the memory that a matrix with this many rows needs. */
  public static double bytes(int size) {
    return 4.1 * size * (size + 6.0 * TILE);
  }

  /** Factors the matrix whose columns are given, down to the diagonal at least. */
  public TiledCholesky(int size, IntFunction<double[]> columns, Workers workers) {
    int count = (size + TILE - 1) / TILE;
    DMatrixRMaj[][] tiles = new DMatrixRMaj[count][];
    Arrays.setAll(tiles, k -> cut(k, Math.min(TILE, size - k * TILE), columns, workers));
    corners = new DMatrixRMaj[count];
    strips = new double[count][][];
    for (int k = 0; k < count; k++) {
      eliminate(tiles, k, workers);
      corners[k] = tiles[k][k];
      strips[k] = strip(tiles[k], k);
      tiles[k] = null;
    }
  }

  /** Returns the tiles of a block of columns, from the top down to the diagonal. */
  private static DMatrixRMaj[] cut(
      int block, int width, IntFunction<double[]> columns, Workers workers) {
    DMatrixRMaj[] tiles = new DMatrixRMaj[block + 1];
    Arrays.setAll(tiles, k -> new DMatrixRMaj(k < block ? TILE : width, width));
    for (int j = 0; j < width; j++) {
      workers.watch().check();
      double[] column = columns.apply(block * TILE + j);
      for (int i = 0; i < block * TILE + width; i++) {
        tiles[i / TILE].unsafe_set(i % TILE, j, column[i]);
      }
    }
    return tiles;
  }

  /** Factors corner k, turns the tiles to its right into L', and updates the tiles below those. */
  private static void eliminate(DMatrixRMaj[][] tiles, int k, Workers workers) {
    DMatrixRMaj corner = tiles[k][k];
    var decomposition = DecompositionFactory_DDRM.chol(corner.numRows, true);
    if (!decomposition.decompose(corner)) {
      throw new IllegalStateException("the matrix is not positive definite");
    }
    corner.setTo(decomposition.getT(null));
    for (int j = k + 1; j < tiles.length; j++) {
      TriangularSolver_DDRM.solveL(corner.data, tiles[j][k].data, TILE, tiles[j][k].numCols);
    }
    workers.forEach(
        tiles.length - k - 1,
        task -> {
          int j = tiles.length - 1 - task;
          for (int i = k + 1; i <= j; i++) {
            CommonOps_DDRM.multAddTransA(-1, tiles[i][k], tiles[j][k], tiles[j][i]);
          }
        });
  }

  /** Lays the finished tiles above corner k out as rows of L, for the tuned products. */
  private static double[][] strip(DMatrixRMaj[] tiles, int k) {
    double[][] rows = new double[tiles[k].numCols][k * TILE];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < k * TILE; j++) {
        rows[i][j] = tiles[j / TILE].unsafe_get(j % TILE, i);
      }
    }
    return rows;
  }

  /** Overwrites b with the solution of {@code L L' x = b}. */
  public void solve(double[] b) {
    double[] part = new double[TILE];
    for (int k = 0; k < corners.length; k++) {
      int first = k * TILE;
      int height = strips[k].length;
      Products.dots(strips[k], 0, height, Arrays.copyOf(b, first), part);
      for (int i = 0; i < height; i++) {
        part[i] = b[first + i] - part[i];
      }
      TriangularSolver_DDRM.solveL(corners[k].data, part, height);
      System.arraycopy(part, 0, b, first, height);
    }
    for (int k = corners.length - 1; k >= 0; k--) {
      int first = k * TILE;
      int height = strips[k].length;
      System.arraycopy(b, first, part, 0, height);
      TriangularSolver_DDRM.solveTranL(corners[k].data, part, height);
      System.arraycopy(part, 0, b, first, height);
      Vectors.scale(-1, part);
      Products.combine(strips[k], part, height, b, 0, first);
    }
  }
}
