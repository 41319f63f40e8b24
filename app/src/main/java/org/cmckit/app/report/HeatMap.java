package org.cmckit.app.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Values on an evenly spaced grid, in the viridis colour map. */
public final class HeatMap extends Chart<HeatMap> {
  private static final int MOST_CELLS = 100_000;

  /** The value at a column and a row of the grid. */
  @FunctionalInterface
  public interface Cells {
    double at(int column, int row);
  }

  /** Starts a map; {@code colour} names the values and may fix the ends of their scale. */
  public HeatMap(String title, Axis x, Axis y, Axis colour) {
    super("map", title, x, y);
    json.set("colour", colour.toJson());
  }

  @Override
  HeatMap self() {
    return this;
  }

  /** Sets the cells, centred on x and y. Of a very large grid, evenly spaced columns are kept. */
  public HeatMap cells(double[] x, double[] y, Cells cells) {
    int step = Math.max(1, (int) Math.ceil((double) x.length * y.length / MOST_CELLS));
    int[] kept = IntStream.iterate(0, i -> i < x.length, i -> i + step).toArray();
    if (step > 1) {
      note = "One column in " + step + " is drawn.";
    }
    json.set("columns", rounded(pick(kept, i -> x[i]), 8));
    json.set("rows", rounded(y, 8));
    ArrayNode values = json.putArray("values");
    IntStream.range(0, y.length)
        .forEach(row -> values.add(rounded(pick(kept, column -> cells.at(column, row)), 3)));
    return this;
  }

  /** Lets the section's switch hide the values below this limit. */
  public HeatMap limit(double limit) {
    json.put("limit", limit);
    return this;
  }

  private static double[] pick(int[] indices, IntToDoubleFunction value) {
    return IntStream.of(indices).mapToDouble(value).toArray();
  }
}
