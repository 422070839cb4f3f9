using FjsspNfa.Cli.Arguments;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;
using FjsspNfa.Reports.Excel;
using static FjsspNfa.Cli.Arguments.CommonOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class TemplateCommand : ICommand
{
    public Syntax Syntax { get; } = new("template", "Write a small workbook to fill with your own shop.")
    {
        Files = ["FILE"],
        Options = [Json, Quiet, Verbose, LogFile],
        Example = "shop.xlsx",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        string path = line.Files[0];
        if (File.Exists(path))
        {
            throw new InputException(
                Words.Printable(path), "the file exists, and may hold your own shop. Choose another name.");
        }

        context.Outputs.Claim([path], ".xlsx");
        AtomicFile.Write(path, stream => WorkbookWriter.Write(stream, TemplateWorkbook.Sheets));
        context.Journal.Note($"Wrote {Words.Printable(path)}. It solves as it is: fjssp solve {Words.Printable(path)}");
        return context.Wrote([path]);
    }
}
