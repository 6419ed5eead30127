package org.huberfl.internal.newton;

/**
 * A way off the current face that lowers the objective: features {@code first} to {@code last} move
 * together in the direction {@code sign}.
 *
 * @param first the first feature that moves
 * @param last the last feature that moves
 * @param sign 1 or -1
 * @param isSplit whether they are the left part of a segment, rather than zeros
 * @param score the rate of descent, for a column of standard length
 */
record Move(int first, int last, int sign, boolean isSplit, double score)
    implements Comparable<Move> {
  @Override
  public int compareTo(Move other) {
    return Double.compare(score, other.score);
  }
}
