#include "jobs/locale.h"

#include "base/i18n.h"
#include "base/system.h"

#include <locale.h>

/* Both programs are built two folders below the build's root. */
static char *find_translations(void)
{
  g_autofree char *program = hr_program_path();
  g_autofree char *root = program != NULL ? g_canonicalize_filename("../../..", program) : NULL;
  g_autofree char *marker = root != NULL ? g_build_filename(root, "meson-info", NULL) : NULL;

  if (marker != NULL && g_file_test(marker, G_FILE_TEST_IS_DIR))
    return g_build_filename(root, "po", NULL);
  return g_strdup(HR_LOCALE_DIR);
}

void hr_job_init_locale(void)
{
  g_autofree char *translations = find_translations();

  setlocale(LC_ALL, "");
  /* Under cron and in containers the locale is ASCII, which would garble every other name. */
  if (hr_locale_is_ascii())
    setlocale(LC_CTYPE, "C.UTF-8");
  bindtextdomain(GETTEXT_PACKAGE, translations);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}
