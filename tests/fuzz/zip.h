/* Workbooks made from XML text, so that tests and fuzzers reach what is behind the zip. */
#pragma once

#include <glib.h>

/* parts is names and contents in turn, ending with NULL. */
GBytes *hr_test_zip(const char *const *parts);

/* An .xlsx of one worksheet. Each text is what goes inside the root element of its part. */
GBytes *hr_test_xlsx(const char *sheet, const char *strings, const char *styles);

/* An .ods from what goes inside its spreadsheet element. The table style "gone" hides. */
GBytes *hr_test_ods(const char *tables);
