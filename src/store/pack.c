#include "store/pack.h"

#include "model/bounds.h"

#include <gio/gio.h>

/* To little-endian, or back. */
static GVariant *swap_if_big_endian(GVariant *value)
{
  g_autoptr(GVariant) held = g_variant_ref_sink(value);
  return G_BYTE_ORDER == G_BIG_ENDIAN ? g_variant_byteswap(held) : g_steal_pointer(&held);
}

GBytes *hr_pack(GVariant *value)
{
  g_autoptr(GVariant) little = swap_if_big_endian(value);
  return g_variant_get_data_as_bytes(little);
}

GVariant *hr_unpack(GBytes *bytes, const char *type)
{
  GVariant *value = g_variant_new_from_bytes(G_VARIANT_TYPE(type), bytes, FALSE);

  /* A value known to be sound is read without checking each of its parts again. */
  g_variant_is_normal_form(value);
  return swap_if_big_endian(value);
}

/* Takes the converter. */
static GBytes *convert(gpointer taken, GBytes *bytes)
{
  g_autoptr(GConverter) converter = taken;
  g_autoptr(GByteArray) output = g_byte_array_new();
  gsize left = 0;
  const guint8 *input = g_bytes_get_data(bytes, &left);
  GConverterResult result = G_CONVERTER_CONVERTED;

  while (left + output->len > 0 && result == G_CONVERTER_CONVERTED &&
         output->len <= HR_MAX_UNPACKED_BYTES) {
    guint8 buffer[16384];
    gsize read = 0;
    gsize written = 0;

    result = g_converter_convert(converter, input, left, buffer, sizeof buffer,
                                 G_CONVERTER_INPUT_AT_END, &read, &written, NULL);
    g_byte_array_append(output, buffer, written);
    input += read;
    left -= read;
  }
  if (result != G_CONVERTER_FINISHED && g_bytes_get_size(bytes) > 0)
    return NULL;
  return g_byte_array_free_to_bytes(g_steal_pointer(&output));
}

GBytes *hr_deflate(GBytes *bytes)
{
  return convert(g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB, -1), bytes);
}

GBytes *hr_inflate(GBytes *bytes)
{
  return convert(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB), bytes);
}
