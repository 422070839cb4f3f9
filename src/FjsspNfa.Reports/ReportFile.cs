using System.Text;
using FjsspNfa.Checking;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Sheets;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Reports.Charts;
using FjsspNfa.Reports.Excel;
using FjsspNfa.Reports.Pages;

namespace FjsspNfa.Reports;

/// <summary>Writes a result for people. Its schedule passes the checker first.</summary>
public static class ReportFile
{
    internal static string[] Extensions => [.. Enum.GetValues<ReportFormat>().Select(format => $".{format.Keyword()}")];

    /// <summary>Replaces a file in one step. Its extension chooses the format: .html, .svg, .csv or .xlsx.</summary>
    /// <exception cref="InputException">
    /// The result has no valid schedule of the instance, or the file cannot be written.
    /// </exception>
    public static void Write(string path, Instance instance, Result result) => Write(path, instance, result, new());

    /// <summary>The same for a span of the plan.</summary>
    /// <exception cref="InputException">As without one, or the span ends before it starts.</exception>
    public static void Write(string path, Instance instance, Result result, ReportOptions options) =>
        WriteView(path, Checked(instance, result, options));

    /// <summary>Writes to a stream, which stays open.</summary>
    /// <exception cref="InputException">The result has no valid schedule of the instance.</exception>
    public static void WriteTo(Stream stream, ReportFormat format, Instance instance, Result result) =>
        WriteTo(stream, format, instance, result, new());

    /// <summary>The same for a span of the plan.</summary>
    /// <exception cref="InputException">As without one, or the span ends before it starts.</exception>
    public static void WriteTo(Stream stream, ReportFormat format, Instance instance, Result result, ReportOptions options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Render(stream, format, Checked(instance, result, options));
    }

    internal static void WriteView(string path, PlanView plan)
    {
        var format = Enum.GetValues<ReportFormat>().Cast<ReportFormat?>().FirstOrDefault(each =>
            string.Equals(Path.GetExtension(path), $".{each}", StringComparison.OrdinalIgnoreCase)) ?? throw new InputException(
            Words.Printable(path),
            $"the extension chooses the format, and here it must be {Words.List(Extensions, "or")}.");
        AtomicFile.Write(path, stream => Render(stream, format, plan));
    }

    internal static PlanView Checked(Instance instance, Result result, ReportOptions options)
    {
        const string Place = "The result";
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(options);
        if (options.To <= options.From)
        {
            throw new InputException("The span", "it ends before it starts.");
        }

        var schedule = result.Schedule
            ?? throw new InputException(Place, $"it has no schedule to show. {result.Reason}".TrimEnd());
        ArgumentNullException.ThrowIfNull(instance);
        InstanceRules.Enforce(instance);
        var inspection = new Inspection(instance, schedule);
        var report = inspection.Run();
        var criteria = (result.Status == SolveStatus.Breached ? report.Measured : null) ?? report.RequireValid(Place);
        var withSetups = instance.HasSetups ? inspection.WithSetups() : schedule;
        var measured = result with { Schedule = withSetups, Criteria = criteria, Breaches = report.Breaches };
        return measured.LowerBound > measured.Objective
            ? throw new InputException(
                Place, "its lower bound is above its schedule's objective, so it is not of this instance.")
            : PlanView.Of(instance, measured, options, isFresh: true) with { Inspection = inspection };
    }

    private static void WriteCsv(Stream stream, PlanView plan)
    {
        var list = new DispatchList(plan.Instance, plan.Schedule, isForPeople: false);
        var rows = list.Rows.FindAll(row =>
            !plan.Options.HasSpan
                || (row is { IsWork: true, IsPast: false } && plan.Shows(row.Place.Start, row.Place.End)));
        CsvFile.Write(stream, list.Table(rows), forExcel: true);
    }

    private static void Render(Stream stream, ReportFormat format, PlanView plan)
    {
        switch (format)
        {
            case ReportFormat.Html: stream.Write(Encoding.UTF8.GetBytes(PlanPage.Render(plan))); break;
            case ReportFormat.Svg: stream.Write(Encoding.UTF8.GetBytes(GanttImage.Render(plan))); break;
            case ReportFormat.Csv: WriteCsv(stream, plan); break;
            case ReportFormat.Xlsx: WorkbookWriter.Write(stream, PlanWorkbook.Sheets(plan), isForPaper: true); break;
            default: throw new ArgumentOutOfRangeException(nameof(format));
        }
    }
}
