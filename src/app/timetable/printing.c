#include "app/timetable/printing.h"

#include "base/i18n.h"
#include "formats/print/document.h"

typedef struct {
  HrWorkspace *workspace;
  GPtrArray *pages;
  HrTypesetter *typesetter;
} Job;

static void job_free(gpointer data)
{
  Job *job = data;

  g_object_unref(job->workspace);
  g_ptr_array_unref(job->pages);
  hr_typesetter_free(job->typesetter);
  g_free(job);
}

static void on_draw_page(GtkPrintOperation *operation, GtkPrintContext *context, int at, Job *job)
{
  hr_print_page_draw(job->pages->pdata[at], job->typesetter,
                     gtk_print_context_get_cairo_context(context),
                     gtk_print_context_get_width(context), gtk_print_context_get_height(context),
                     at + 1, (int)job->pages->len);
}

static void on_done(GtkPrintOperation *operation, GtkPrintOperationResult result, Job *job)
{
  g_autoptr(GError) error = NULL;

  if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
    gtk_print_operation_get_error(operation, &error);
  if (error != NULL)
    hr_workspace_report(job->workspace, _("The Timetable Was Not Printed"), error);
}

void hr_print_pages(GtkWindow *parent, HrWorkspace *workspace, GPtrArray *pages,
                    const HrPrintOptions *options)
{
  g_autoptr(GtkPrintOperation) operation = gtk_print_operation_new();
  g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
  g_autofree char *name = hr_document_source(options);
  const HrPaper *paper = options->paper;
  GtkPaperSize *size =
      gtk_paper_size_new_from_ppd(paper->title, paper->title, paper->height, paper->width);
  Job *job = g_new(Job, 1);

  *job = (Job){g_object_ref(workspace), g_ptr_array_ref(pages),
               hr_typesetter_new(options->right_to_left)};
  gtk_page_setup_set_paper_size(setup, size);
  gtk_page_setup_set_orientation(setup, GTK_PAGE_ORIENTATION_LANDSCAPE);
  gtk_paper_size_free(size);

  g_object_set(operation, "default-page-setup", setup, "job-name", name, "n-pages", (int)pages->len,
               "unit", GTK_UNIT_POINTS, "use-full-page", TRUE, "embed-page-setup", TRUE,
               "allow-async", TRUE, NULL);
  g_object_set_data_full(G_OBJECT(operation), "job", job, job_free);
  g_signal_connect(operation, "draw-page", G_CALLBACK(on_draw_page), job);
  g_signal_connect(operation, "done", G_CALLBACK(on_done), job);
  gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, parent, NULL);
}
