package org.huberfl.internal.design;

/**
 * A view of one column's stored entries, {@code values[from]} up to {@code values[to]}. Nobody
 * changes the arrays.
 *
 * @param rows the row of each entry, or null if every row is stored, in order and from 0
 */
public record Column(int[] rows, double[] values, int from, int to) {}
