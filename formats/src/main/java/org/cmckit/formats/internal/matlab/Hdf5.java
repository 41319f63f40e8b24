package org.cmckit.formats.internal.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cmckit.core.InvalidInputException;
import org.cmckit.formats.internal.FileBytes;
import org.cmckit.formats.internal.MemoryBytes;
import org.cmckit.formats.internal.SampleType;
import org.cmckit.formats.internal.StoredArray;
import org.cmckit.formats.internal.Value;

/** The boundary to jHDF: its failures become refusals, and its data sets become lazy arrays. */
final class Hdf5 {
  static final int REFERENCE_CLASS = 7;

  private static final double GREATEST_COMPRESSION = 1032;

  private Hdf5() {}

  /** Opens the file for the length of the work. */
  static <T> T with(Path file, Function<HdfFile, T> work) {
    try (HdfFile hdf = new HdfFile(file)) {
      return work.apply(hdf);
    } catch (InvalidInputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // jHDF trusts the sizes and links in a file, so damage can surface as any of these.
      throw damaged(e);
    }
  }

  static InvalidInputException damaged(Throwable cause) {
    return new InvalidInputException(
        "Its HDF5 structure (MATLAB v7.3) is cut off or damaged. Copy or save it again.", cause);
  }

  static void checkSize(Dataset dataset, FileBytes file) {
    double bytes =
        Arrays.stream(dataset.getDimensionsAsLong()).asDoubleStream().reduce(1, (a, b) -> a * b)
            * dataset.getDataType().getSize();
    file.require((long) (dataset instanceof ChunkedDataset ? bytes / GREATEST_COMPRESSION : bytes));
  }

  /** The data set with MATLAB's order of axes, or nothing if it does not hold real numbers. */
  static Value array(HdfFile hdf, Dataset dataset, FileBytes file) {
    DataType stored = dataset.getDataType();
    String name =
        stored instanceof FixedPoint integer
            ? (integer.isSigned() ? "INT" : "UINT")
            : stored instanceof FloatingPoint ? "FLOAT" : "";
    SampleType type =
        Arrays.stream(SampleType.values())
            .filter(candidate -> candidate.name().equals(name + 8 * stored.getSize()))
            .findFirst()
            .orElse(null);
    if (type == null) {
      return Value.NONE;
    }
    ByteOrder order = ((OrderedDataType) stored).getByteOrder();
    int[] shape = reversed(dataset.getDimensions());
    if (dataset instanceof ChunkedDataset chunked) {
      int[] chunk = reversed(chunked.getChunkDimensions());
      return new ChunkedArray(shape, chunk, hdf.getFileAsPath(), dataset.getAddress(), type, order);
    }
    if (dataset instanceof ContiguousDataset contiguous) {
      long start = contiguous.getDataAddress() + hdf.getUserBlockSize();
      file.require(start + dataset.getSizeInBytes());
      return new StoredArray(shape, file, start, type, order);
    }
    MemoryBytes compact = new MemoryBytes(((DatasetBase) dataset).getDataBuffer());
    if (compact.size() < dataset.getSizeInBytes()) {
      throw new IllegalStateException("A compact data set is shorter than its shape.");
    }
    return new StoredArray(shape, compact, 0, type, order);
  }

  static int[] reversed(int[] values) {
    return IntStream.range(0, values.length).map(i -> values[values.length - 1 - i]).toArray();
  }
}
