#include "app/timetable/hint-words.h"

#include "base/i18n.h"

static const struct {
  const char *look;
  const char *sign;
} kinds[] = {
    [HR_HINT_HERE] = {"here", "●"},
    [HR_HINT_MOVE] = {"move", "✓"},
    [HR_HINT_SWAP] = {"swap", "⇄"},
    [HR_HINT_REFUSED] = {"refused", "✕"},
};

const char *hr_hint_look(HrHintKind kind)
{
  return kinds[kind].look;
}

char *hr_hint_badge(const HrTerm *term, const HrHint *hint, gboolean brief)
{
  gboolean gains = FALSE;
  gboolean loses = FALSE;

  if (hint->n_placements == 0)
    return g_strdup(kinds[hint->kind].sign);
  for (int k = 0; k < term->n_objectives; k++) {
    gint64 gain = term->objectives[k].most ? hint->change[k] : -hint->change[k];

    gains |= gain > 0;
    loses |= gain < 0;
  }
  if (brief)
    return g_strconcat(kinds[hint->kind].sign,
                       gains && loses ? "±"
                       : gains        ? "+"
                       : loses        ? "−"
                                      : "",
                       NULL);

  /* Translators: a short word on what moving a class would do to the timetable. */
  const char *words[2][2] = {{C_("hint", "Same"), C_("hint", "Worse")},
                             {C_("hint", "Better"), C_("hint", "Mixed")}};
  return g_strjoin(" ", kinds[hint->kind].sign, words[gains][loses], NULL);
}

char *hr_hint_name(const char *where, const char *sentences)
{
  return g_strdelimit(g_strdup_printf("%s: %s", where, sentences), "\n", ' ');
}
