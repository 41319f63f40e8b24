package org.cmckit.formats.internal.matlab;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cmckit.core.InvalidInputException;
import org.cmckit.formats.internal.Bytes;
import org.cmckit.formats.internal.FileBytes;
import org.cmckit.formats.internal.InflatedBytes;
import org.cmckit.formats.internal.Memory;
import org.cmckit.formats.internal.MemoryBytes;
import org.cmckit.formats.internal.SampleType;
import org.cmckit.formats.internal.StoredArray;
import org.cmckit.formats.internal.Value;

/**
 * Indexes a MAT file of versions 5 to 7. MFL, which writes our files, loads whole variables and
 * allocates what a header asks for; this leaves large arrays on disk and checks every size first.
 */
final class Mat5Parser {
  static final int HEADER_BYTES = 128;

  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int UTF8 = 16;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int CHAR_CLASS = 4;
  private static final int FIRST_NUMERIC_CLASS = 6;
  private static final int FIRST_INTEGER_CLASS = 8;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int DEEPEST = 12;
  private static final int KEPT_IN_MEMORY_BYTES = 512;
  private static final int LONGEST_TEXT_BYTES = 1 << 20;
  private static final int BYTES_PER_VALUE = 200;

  private final Bytes bytes;
  private final ByteOrder order;
  private long position;
  private long valuesRead;

  private record Element(int type, long start, long length) {
    long end() {
      return start + length;
    }
  }

  private record Variable(String name, Value value) {}

  private Mat5Parser(Bytes bytes, ByteOrder order, long position) {
    this.bytes = bytes;
    this.order = order;
    this.position = position;
  }

  /** The file's variables, in order. */
  static Map<String, Value> parse(FileBytes file, ByteOrder order) {
    Map<String, Value> variables = new LinkedHashMap<>();
    for (long at = HEADER_BYTES; at < file.size(); ) {
      ByteBuffer tag = file.read(at, 8).order(order);
      long length = Integer.toUnsignedLong(tag.getInt(4));
      file.require(at + 8 + length);
      Variable variable;
      if (tag.getInt(0) == COMPRESSED) {
        InflatedBytes inflated = new InflatedBytes(file, at + 8, length, false);
        variable = new Mat5Parser(inflated, order, 0).variable(inflated.size(), 0);
        inflated.verify();
      } else {
        variable = new Mat5Parser(file, order, at).variable(file.size(), 0);
      }
      if (!variable.name().isEmpty()) {
        variables.put(variable.name(), variable.value());
      }
      at += 8 + length;
    }
    return variables;
  }

  private Variable variable(long limit, int depth) {
    Memory.require((double) ++valuesRead * BYTES_PER_VALUE, "The file's cells and structs");
    Element matrix = next(limit);
    check(matrix.type() == MATRIX);
    long after = position;
    position = matrix.start();
    Variable variable =
        matrix.length() == 0 || depth > DEEPEST
            ? new Variable("", Value.NONE)
            : content(matrix.end(), depth);
    position = after;
    return variable;
  }

  private Variable content(long end, int depth) {
    int flags = integers(next(end))[0];
    int kind = flags & 0xff;
    if (kind > LAST_NUMERIC_CLASS) {
      return new Variable("", Value.NONE);
    }
    int[] shape = integers(next(end));
    check(Arrays.stream(shape).allMatch(length -> length >= 0));
    double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    String name = StandardCharsets.UTF_8.decode(load(next(end))).toString();
    boolean real = kind >= FIRST_NUMERIC_CLASS && (flags & COMPLEX_FLAG) == 0;
    Value value =
        switch (kind) {
          case CELL_CLASS -> cells(count, end, depth);
          case STRUCT_CLASS -> structs(count, end, depth);
          case CHAR_CLASS -> count == 0 ? new Value.Strings(List.of()) : text(shape[0], next(end));
          default ->
              real && count > 0
                  ? numbers(shape, count, next(end), kind >= FIRST_INTEGER_CLASS)
                  : Value.NONE;
        };
    return new Variable(name, value);
  }

  private Value cells(double count, long end, int depth) {
    List<Value> items = new ArrayList<>();
    while (items.size() < count) {
      items.add(variable(end, depth + 1).value());
    }
    return new Value.Cells(items);
  }

  private Value structs(double count, long end, int depth) {
    int width = integers(next(end))[0];
    String packed = StandardCharsets.ISO_8859_1.decode(load(next(end))).toString();
    if (packed.isEmpty()) {
      return Value.NONE;
    }
    check(width > 0 && packed.length() % width == 0);
    List<String> names = new ArrayList<>();
    for (int at = 0; at < packed.length(); at += width) {
      names.add(packed.substring(at, at + width).split("\0", 2)[0]);
    }
    List<Value> items = new ArrayList<>();
    while (items.size() < count) {
      Map<String, Value> fields = new LinkedHashMap<>();
      names.forEach(name -> fields.put(name, variable(end, depth + 1).value()));
      items.add(new Value.Struct(fields));
    }
    return items.size() == 1 ? items.get(0) : new Value.Cells(items);
  }

  private Value text(int rows, Element data) {
    if (data.length() > LONGEST_TEXT_BYTES) {
      return Value.NONE;
    }
    String endian = order == ByteOrder.BIG_ENDIAN ? "BE" : "LE";
    Charset charset =
        switch (data.type()) {
          case 1, 2 -> StandardCharsets.ISO_8859_1;
          case UTF8 -> StandardCharsets.UTF_8;
          case 5, 6, 18 -> Charset.forName("UTF-32" + endian);
          default -> Charset.forName("UTF-16" + endian);
        };
    return CharMatrix.lines(charset.decode(load(data)).toString(), rows);
  }

  private Value numbers(int[] shape, double count, Element data, boolean integer) {
    SampleType type =
        switch (data.type()) {
          case 1 -> SampleType.INT8;
          case 2 -> SampleType.UINT8;
          case 3 -> SampleType.INT16;
          case 4 -> SampleType.UINT16;
          case 5 -> SampleType.INT32;
          case 6 -> SampleType.UINT32;
          case 7 -> SampleType.FLOAT32;
          case 9 -> SampleType.FLOAT64;
          case 12 -> SampleType.INT64;
          case 13 -> SampleType.UINT64;
          default -> throw damaged();
        };
    check(count * type.bytes() == (double) data.length());
    return data.length() <= KEPT_IN_MEMORY_BYTES
        ? new StoredArray(shape, new MemoryBytes(load(data)), 0, type, order, integer)
        : new StoredArray(shape, bytes, data.start(), type, order, integer);
  }

  /** Reads a tag and steps over its element. One of up to four bytes shares the tag's eight. */
  private Element next(long limit) {
    check(position + 8 <= limit);
    int first = bytes.read(position, 4).order(order).getInt();
    if (first >>> 16 != 0) {
      check(first >>> 16 <= 4);
      position += 8;
      return new Element(first & 0xffff, position - 4, first >>> 16);
    }
    long length = Integer.toUnsignedLong(bytes.read(position + 4, 4).order(order).getInt());
    Element element = new Element(first, position + 8, length);
    check(element.end() <= limit);
    position += 8 + (length + 7) / 8 * 8;
    return element;
  }

  private ByteBuffer load(Element element) {
    check(element.length() <= LONGEST_TEXT_BYTES);
    return bytes.read(element.start(), (int) element.length()).order(order);
  }

  private int[] integers(Element element) {
    check(element.length() >= 4 && element.length() <= 256);
    int[] values = new int[(int) element.length() / 4];
    load(element).asIntBuffer().get(values);
    return values;
  }

  private static void check(boolean sound) {
    if (!sound) {
      throw damaged();
    }
  }

  private static InvalidInputException damaged() {
    return new InvalidInputException(
        "It is damaged: a variable's header does not fit its contents. Copy or save it again.");
  }
}
