/* FreeXL allocates whatever a file declares, and follows chains of sectors that never end. This
 * goes over the same sectors and records first, and holds what they declare to the limits. */
#include "formats/tables/builder.h"

#include "base/i18n.h"

#include <string.h>

#define END_OF_CHAIN 0xFFFFFFFE
#define ENTRY_BYTES 128
#define SMALL_SECTOR 64
#define RECORD_HEAD 4
#define LEAST_STRING_BYTES 3
#define VERSION_97 0x0600
#define MERGE_BYTES 8

/* Offsets in the file's header, and in an entry of its directory. */
enum {
  HEADER_SHIFT = 30,
  HEADER_DIRECTORY = 48,
  HEADER_SMALL_LIMIT = 56,
  HEADER_N_SMALL_MAPS = 64,
  HEADER_LIST = 68,
  HEADER_N_LISTS = 72,
  HEADER_MAPS = 76,
  HEADER_BYTES = 512,
  ENTRY_START = 116,
  ENTRY_SIZE = 120,
};

enum {
  RECORD_FORMULA = 0x0006,
  RECORD_PASSWORD = 0x002F,
  RECORD_SHEET = 0x0085,
  RECORD_SHORT_NUMBERS = 0x00BD,
  RECORD_MERGES = 0x00E5,
  RECORD_STRINGS = 0x00FC,
  RECORD_SHARED_TEXT = 0x00FD,
  RECORD_DIMENSIONS = 0x0200,
  RECORD_NUMBER = 0x0203,
  RECORD_TEXT = 0x0204,
  RECORD_TRUTH = 0x0205,
  RECORD_SHORT_NUMBER = 0x027E,
  RECORD_BEGIN = 0x0809,
};

typedef struct {
  const guint8 *at;
  gsize size;
} Bytes;

typedef struct {
  Bytes bytes;
  guint32 sector_size;
  GByteArray *map; /* the number of the sector that follows each */
} Container;

typedef struct {
  gboolean of_97;
  int n_sheets;
  guint64 n_cells; /* of the sheets before the one in hand */
  guint64 n_rows;
  guint64 n_columns;
} Tally;

/* 0 beyond the end. */
static guint32 number_at(Bytes bytes, gsize offset, int width)
{
  guint32 number = 0;

  for (int i = 0; i < width && offset + width <= bytes.size; i++)
    number |= (guint32)bytes.at[offset + i] << 8 * i;
  return number;
}

/* Empty, or cut short, beyond the end. */
static Bytes part_of(Bytes bytes, guint64 offset, gsize size)
{
  offset = MIN(offset, bytes.size);
  return (Bytes){bytes.at + offset, MIN(size, bytes.size - offset)};
}

static Bytes sector_at(const Container *file, guint32 number)
{
  return part_of(file->bytes, ((guint64)number + 1) * file->sector_size, file->sector_size);
}

static void add_maps(Container *file, Bytes numbers)
{
  for (gsize i = 0; i < numbers.size; i += 4) {
    Bytes sector = sector_at(file, number_at(numbers, i, 4));

    g_byte_array_append(file->map, sector.at, sector.size);
  }
}

/* The header lists the first sectors of the map, and a chain of lists the rest. */
static gboolean read_map(Container *file)
{
  gsize per_sector = file->sector_size / 4;
  gsize n_maps = file->bytes.size / file->sector_size / per_sector + 1;
  guint32 n_lists = number_at(file->bytes, HEADER_N_LISTS, 4);
  guint32 next = number_at(file->bytes, HEADER_LIST, 4);

  if (n_lists > n_maps / (per_sector - 1) + 1 ||
      number_at(file->bytes, HEADER_N_SMALL_MAPS, 4) > n_maps * (file->sector_size / SMALL_SECTOR))
    return FALSE;
  add_maps(file, part_of(file->bytes, HEADER_MAPS, HEADER_BYTES - HEADER_MAPS));
  for (guint32 i = 0; i < n_lists; i++) {
    Bytes list = sector_at(file, next);

    add_maps(file, part_of(list, 0, file->sector_size - 4));
    next = number_at(list, file->sector_size - 4, 4);
  }
  return TRUE;
}

static gboolean is_named(Bytes entry, const char *name)
{
  for (gsize i = 0; i <= strlen(name); i++)
    if (number_at(entry, 2 * i, 2) != (guint8)name[i])
      return FALSE;
  return TRUE;
}

/* A chain that is longer than the file runs in a circle. */
static gboolean read_chain(const Container *file, Bytes entry, GByteArray *stream)
{
  Bytes map = {file->map->data, file->map->len};
  guint32 size = number_at(entry, ENTRY_SIZE, 4);

  for (guint32 next = number_at(entry, ENTRY_START, 4); next != END_OF_CHAIN;
       next = number_at(map, (gsize)next * 4, 4)) {
    Bytes sector = sector_at(file, next);

    if (sector.size == 0 || stream->len > file->bytes.size)
      return FALSE;
    g_byte_array_append(stream, sector.at, sector.size);
  }
  /* What pads the last sector is no record. */
  if (size < stream->len && stream->len - size < file->sector_size)
    g_byte_array_set_size(stream, size);
  return size <= file->bytes.size;
}

/* A small workbook lies within the stream of the root, where FreeXL takes it to come first. */
static gboolean read_workbook(const Container *file, GByteArray *stream)
{
  Bytes directory = sector_at(file, number_at(file->bytes, HEADER_DIRECTORY, 4));
  gboolean has_small = number_at(file->bytes, HEADER_N_SMALL_MAPS, 4) > 0;

  for (gsize offset = 0; offset < directory.size; offset += ENTRY_BYTES) {
    Bytes entry = part_of(directory, offset, ENTRY_BYTES);
    guint32 size = number_at(entry, ENTRY_SIZE, 4);

    if (!is_named(entry, "Workbook") && !is_named(entry, "Book"))
      continue;
    if (!has_small || size > number_at(file->bytes, HEADER_SMALL_LIMIT, 4))
      return read_chain(file, entry, stream);
    if (!read_chain(file, directory, stream))
      return FALSE;
    g_byte_array_set_size(stream, MIN(size, stream->len));
    return TRUE;
  }
  return FALSE;
}

static void begin_sheet(Tally *tally, guint64 n_rows, guint64 n_columns)
{
  tally->n_cells += tally->n_rows * tally->n_columns;
  tally->n_rows = n_rows;
  tally->n_columns = n_columns;
}

/* A sheet that declares no size is as large as its furthest cell. */
static void reach(Tally *tally, Bytes cell, gsize column_at)
{
  tally->n_rows = MAX(tally->n_rows, number_at(cell, 0, 2) + 1);
  tally->n_columns = MAX(tally->n_columns, number_at(cell, column_at, 2) + 1);
}

/* FALSE for a record that rules out reading the file. */
static gboolean count_record(Tally *tally, guint32 type, Bytes body, gsize file_size)
{
  switch (type) {
  case RECORD_PASSWORD:
    return FALSE;
  case RECORD_STRINGS:
    return number_at(body, 4, 4) <= file_size / LEAST_STRING_BYTES;
  case RECORD_SHEET:
    tally->n_sheets++;
    break;
  case RECORD_BEGIN:
    begin_sheet(tally, 0, 0);
    break;
  case RECORD_DIMENSIONS:
    begin_sheet(tally, tally->of_97 ? number_at(body, 4, 4) : number_at(body, 2, 2),
                number_at(body, tally->of_97 ? 10 : 6, 2));
    return body.size >= (tally->of_97 ? 12 : 8);
  case RECORD_SHORT_NUMBERS:
    reach(tally, body, MAX(body.size, 2) - 2);
    break;
  case RECORD_SHARED_TEXT:
  case RECORD_NUMBER:
  case RECORD_TEXT:
  case RECORD_TRUTH:
  case RECORD_SHORT_NUMBER:
    reach(tally, body, 2);
    break;
  default:
    break;
  }
  return TRUE;
}

static void clear_sheet(gpointer sheet)
{
  g_array_unref(((HrXlsSheet *)sheet)->merges);
}

/* The sheets are listed first, and then each has its records. */
static void describe_sheet(GArray *sheets, int *current, guint32 type, Bytes body, gsize offset)
{
  if (type == RECORD_SHEET) {
    HrXlsSheet sheet = {number_at(body, 0, 4), (number_at(body, 4, 1) & 3) != 0, FALSE,
                        g_array_new(FALSE, FALSE, sizeof(HrMerge))};

    g_array_append_val(sheets, sheet);
  }
  for (guint i = 0; i < sheets->len && type == RECORD_BEGIN; i++)
    *current = g_array_index(sheets, HrXlsSheet, i).offset == offset ? (int)i : *current;
  if (*current < 0)
    return;

  HrXlsSheet *sheet = &g_array_index(sheets, HrXlsSheet, *current);
  sheet->has_formulas |= type == RECORD_FORMULA;
  for (gsize at = 2; type == RECORD_MERGES && at + MERGE_BYTES <= body.size; at += MERGE_BYTES) {
    HrMerge merge = {number_at(body, at, 2) + 1, number_at(body, at + 2, 2) + 1,
                     number_at(body, at + 4, 2), number_at(body, at + 6, 2)};

    g_array_append_val(sheet->merges, merge);
  }
}

static gboolean count_records(HrTableBuilder *builder, Bytes stream, GArray *sheets)
{
  int current = -1;
  Tally tally = {number_at(stream, RECORD_HEAD, 2) == VERSION_97};

  for (gsize offset = 0, size = 0; offset < stream.size; offset += RECORD_HEAD + size) {
    size = number_at(stream, offset + 2, 2);
    if (!count_record(&tally, number_at(stream, offset, 2),
                      part_of(stream, offset + RECORD_HEAD, size), stream.size))
      return FALSE;
    describe_sheet(sheets, &current, number_at(stream, offset, 2),
                   part_of(stream, offset + RECORD_HEAD, size), offset);
    if (tally.n_sheets > HR_MAX_TABLES)
      return hr_table_builder_fail(builder, HR_ERROR_LIMIT,
                                   _("An import can have at most %d sheets."), HR_MAX_TABLES);
    if (tally.n_cells + tally.n_rows * tally.n_columns > HR_MAX_CELLS)
      return hr_table_builder_fail(builder, HR_ERROR_LIMIT, _("A file can have at most %d cells."),
                                   HR_MAX_CELLS);
  }
  return TRUE;
}

GArray *hr_survey_xls(HrTableBuilder *builder, const char *bytes, gsize size)
{
  g_autoptr(GByteArray) map = g_byte_array_new();
  g_autoptr(GByteArray) stream = g_byte_array_new();
  g_autoptr(GArray) sheets = g_array_new(FALSE, FALSE, sizeof(HrXlsSheet));
  Container file = {{(const guint8 *)bytes, size}, .map = map};
  guint32 shift = number_at(file.bytes, HEADER_SHIFT, 2);

  g_array_set_clear_func(sheets, clear_sheet);
  if (shift != 9 && shift != 12)
    return NULL;
  file.sector_size = 1U << shift;
  return read_map(&file) && read_workbook(&file, stream) &&
                 count_records(builder, (Bytes){stream->data, stream->len}, sheets)
             ? g_steal_pointer(&sheets)
             : NULL;
}
