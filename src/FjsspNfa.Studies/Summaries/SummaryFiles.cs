using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Reports.Pages;
using FjsspNfa.Studies.Running;

namespace FjsspNfa.Studies.Summaries;

/// <summary>Writes everything that is derived from a study's runs.</summary>
internal static class SummaryFiles
{
    public static void Write(StudyFolder folder, StudyData study)
    {
        var tables = new StudyTables(study);
        void WriteCsv(string name, Sheet sheet) => AtomicFile.Write(folder.PathOf(name), stream => CsvFile.Write(stream, sheet.Rows, forExcel: false));
        WriteCsv("runs.csv", tables.Runs);
        WriteCsv("summary.csv", tables.Instances);
        WriteCsv("methods.csv", tables.Methods);
        WriteCsv("comparisons.csv", tables.Comparisons);

        var (methods, pairs, instances) = (StudyTables.ForReading(tables.Methods), StudyTables.ForReading(tables.Comparisons), StudyTables.ForReading(tables.Instances));
        bool hasPairs = study.Manifest.Methods.Count > 1;
        Sheet[] all = hasPairs ? [methods, pairs, instances] : [methods, instances];
        var prose = study.Notices().Append(StudyTables.Explanation).Select(text => TableText.EscapeMarkdown(text) + "\n");
        AtomicFile.WriteText(folder.PathOf("summary.md"), string.Join('\n', prose.Concat(all.Select(TableText.Markdown))));
        AtomicFile.WriteText(folder.PathOf("summary.tex"), string.Join('\n', all.Select(TableText.Latex).Prepend("% Needs \\usepackage{booktabs,longtable}.")));
        AtomicFile.WriteText(folder.PathOf("report.html"), Page.Render("Study of scheduling methods", "study", new
        {
            Notices = study.Notices().ToList(),
            Methods = Page.Table(methods),
            Comparisons = hasPairs ? Page.Table(pairs) : null,
            Method = StudyTables.Explanation,
            Plots = Page.Plots(new StudyPlots(study).All()),
            Instances = Page.Table(instances),
            Setup = Page.Table(new Sheet(
                "How it was run",
                [["command", "machine", "software"], .. study.Manifest.Launches.Select(launch => new Cell[] { launch.Command, launch.Machine, launch.Software })])),
        }));
    }
}
