/* A short run of every fuzz target on seeded mutations of its seeds, with any compiler. */
#include "../support/paths.h"
#include "targets.h"

#include <string.h>

#define MUTANTS 120 /* of each seed */
#define LONGEST_PIECE 24

static void mutate(GString *input, GRand *random)
{
  static const char *const tokens[] = {"0", "-1", "65", "99999999999", "1e999", "\"", ";",
                                       ",", "\n", "<",  "\xff",        "é",     "-",  " "};
  gsize at = g_rand_int_range(random, 0, (int)input->len + 1);
  gsize wanted = g_rand_int_range(random, 1, LONGEST_PIECE);
  gsize length = MIN(wanted, input->len - at);
  g_autofree char *piece = g_strndup(input->str + at, length);

  switch (g_rand_int_range(random, 0, 5)) {
  case 0:
    g_string_erase(input, (gssize)at, (gssize)length);
    break;
  case 1:
    g_string_insert(input, g_rand_int_range(random, 0, (int)input->len + 1), piece);
    break;
  case 2:
    g_string_overwrite_len(input, at, (char[]){(char)g_rand_int(random)}, 1);
    break;
  default:
    /* In place of the next number, which keeps the structure whole and gets further in. */
    at += strcspn(input->str + at, "0123456789");
    g_string_erase(input, (gssize)at, (gssize)strspn(input->str + at, "0123456789"));
    g_string_insert(input, (gssize)at, tokens[g_rand_int_range(random, 0, G_N_ELEMENTS(tokens))]);
  }
}

static void test_target(gconstpointer data)
{
  const HrFuzzTarget *target = data;
  g_autofree char *seeds = hr_test_source_path("tests/fuzz/seeds");
  g_autofree char *path = g_build_filename(seeds, target->name, NULL);
  g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
  int refused = 0;

  g_assert_nonnull(folder);
  for (const char *name; (name = g_dir_read_name(folder)) != NULL;) {
    g_autofree char *file = g_build_filename(path, name, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(name));
    g_autofree char *seed = NULL;
    gsize size = 0;

    g_assert_true(g_file_get_contents(file, &seed, &size, NULL));
    g_assert_true(target->run(target, seed, size));
    for (int i = 0; i < MUTANTS; i++) {
      g_autoptr(GString) input = g_string_new_len(seed, (gssize)size);

      for (int k = 0; k <= i % 3; k++)
        mutate(input, random);
      refused += !target->run(target, input->str, input->len);
    }
  }
  g_assert_cmpint(refused, >, 0);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  for (const HrFuzzTarget *target = hr_fuzz_targets; target->name != NULL; target++) {
    g_autofree char *name = g_strconcat("/mutants-are-read-or-refused/", target->name, NULL);

    g_test_add_data_func(name, target, test_target);
  }
  return g_test_run();
}
