#include "app/shell/remembered.h"

#include "base/system.h"
#include "config.h"

static GSettingsSchema *find_beside_program(const char *relative)
{
  g_autofree char *program = hr_program_path();
  g_autofree char *home = program != NULL ? g_path_get_dirname(program) : NULL;
  g_autofree char *folder = home != NULL ? g_build_filename(home, relative, NULL) : NULL;
  g_autoptr(GSettingsSchemaSource) source =
      folder != NULL ? g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL)
                     : NULL;

  return source != NULL ? g_settings_schema_source_lookup(source, HR_APP_ID, FALSE) : NULL;
}

/* In the build folder, under the program's own prefix, or wherever the desktop looks. */
static GSettingsSchema *find_schema(void)
{
  GSettingsSchemaSource *system = g_settings_schema_source_get_default();
  GSettingsSchema *schema = find_beside_program("shell");

  if (schema == NULL)
    schema = find_beside_program("../share/glib-2.0/schemas");
  if (schema == NULL && system != NULL)
    schema = g_settings_schema_source_lookup(system, HR_APP_ID, TRUE);
  return schema;
}

GSettings *hr_remembered(void)
{
  static GSettings *settings;
  static gboolean sought;

  if (!sought) {
    g_autoptr(GSettingsSchema) schema = find_schema();

    settings = schema != NULL ? g_settings_new_full(schema, NULL, NULL) : NULL;
    sought = TRUE;
  }
  return settings;
}
