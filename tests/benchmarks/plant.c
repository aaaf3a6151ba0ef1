/* Writes a planted term as a folder of sheets, for horarium-cli to import and solve.
 *
 *   ninja -C build tests/plant && build/tests/plant slots CLASSES SEED FOLDER
 *   build/tests/plant labs STUDENTS SEED FOLDER
 */
#include "../support/planted-terms.h"
#include "formats/sheets/sheets.h"

int main(int argc, char **argv)
{
  if (argc != 5 || !(g_str_equal(argv[1], "slots") || g_str_equal(argv[1], "labs"))) {
    g_printerr("Usage: plant slots|labs CLASSES|STUDENTS SEED FOLDER\n");
    return 2;
  }

  int size = (int)g_ascii_strtoll(argv[2], NULL, 10);
  int seed = (int)g_ascii_strtoll(argv[3], NULL, 10);
  g_autoptr(HrData) data = g_str_equal(argv[1], "slots") ? hr_test_slotted_data(size, seed)
                                                         : hr_test_divided_data(size, seed);
  g_autoptr(GError) error = NULL;

  if (hr_sheets_write_folder(data, argv[4], &error))
    return 0;
  g_printerr("%s\n", error->message);
  return 1;
}
