package org.bellnet.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes compressed archives of any dtype and order, apart from the product's writer. */
final class Npz {
  final Map<String, byte[]> arrays = new LinkedHashMap<>();
  private String type = "<f8";
  private boolean fortran;

  /** Sets how the arrays that follow are stored. */
  Npz as(String newType, boolean newFortran) {
    type = newType;
    fortran = newFortran;
    return this;
  }

  Npz scalar(String key, double value) {
    return array(key, new int[0], value);
  }

  Npz vector(String key, double... values) {
    return array(key, new int[] {values.length}, values);
  }

  Npz text(String key, String value) {
    return raw(key, "|S" + value.length(), "", value.getBytes(ISO_8859_1));
  }

  /** Takes the values in C order. */
  Npz array(String key, int[] shape, double... values) {
    int size = Integer.parseInt(type.substring(2));
    ByteBuffer data = ByteBuffer.allocate(size * values.length);
    data.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < values.length; i++) {
      double value = values[fortran ? inCOrder(i, shape) : i];
      switch (type.charAt(1) == 'f' ? -size : size) {
        case -8 -> data.putDouble(value);
        case -4 -> data.putFloat((float) value);
        case 8 -> data.putLong((long) value);
        case 4 -> data.putInt((int) (long) value);
        case 2 -> data.putShort((short) value);
        default -> data.put((byte) value);
      }
    }
    String sizes = Arrays.stream(shape).mapToObj(n -> n + ",").collect(Collectors.joining(" "));
    return raw(key, type, sizes, data.array());
  }

  Npz raw(String key, String dtype, String shape, byte[] data) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(dtype, fortran ? "True" : "False", shape);
    ByteBuffer all = ByteBuffer.allocate(10 + header.length() + data.length);
    all.order(ByteOrder.LITTLE_ENDIAN).put("\u0093NUMPY\1\0".getBytes(ISO_8859_1));
    all.putShort((short) header.length()).put(header.getBytes(ISO_8859_1)).put(data);
    arrays.put(key, all.array());
    return this;
  }

  byte[] bytes() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (Map.Entry<String, byte[]> array : arrays.entrySet()) {
        ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(array.getValue());
      }
    }
    return out.toByteArray();
  }

  static int[] shape(int... sizes) {
    return sizes;
  }

  private static int inCOrder(int fortranIndex, int[] shape) {
    int rest = fortranIndex;
    int index = 0;
    for (int size : shape) {
      index = index * size + rest % size;
      rest /= size;
    }
    return index;
  }
}
