using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Studies.Summaries;

/// <summary>Tables for Markdown and LaTeX, in which names stay text.</summary>
internal static class TableText
{
    public static string Markdown(Sheet sheet)
    {
        var rows = sheet.Rows.ToList();
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
        var lines = rows.ConvertAll(row => Line(row.Select(cell => EscapeMarkdown(cell.Text))));
        lines.Insert(1, Line(rows[^1].Select(cell => cell.Kind == CellKind.Number ? "--:" : "---")));
        return $"## {sheet.Name}\n\n{string.Concat(lines)}";
    }

    /// <summary>Needs the booktabs package, and longtable because a study may not fit on a page.</summary>
    public static string Latex(Sheet sheet)
    {
        var rows = sheet.Rows.ToList();
        static string Line(IEnumerable<string> cells) => $"{string.Join(" & ", cells)} \\\\\n";
        static string Stacked(Cell header) => $@"\shortstack{{{string.Join(@"\\", header.Text.Split(' ').Chunk(2).Select(words => EscapeLatex(string.Join(' ', words))))}}}";
        return $"\\begin{{longtable}}{{{string.Concat(rows[^1].Select(cell => cell.Kind == CellKind.Number ? 'r' : 'l'))}}}\n"
            + $"\\caption{{{sheet.Name}}} \\\\\n\\toprule\n{Line(rows[0].Select(Stacked))}\\midrule\n\\endhead\n"
            + string.Concat(rows.Skip(1).Select(row => Line(row.Select(cell => EscapeLatex(cell.Text)))))
            + "\\bottomrule\n\\end{longtable}\n";
    }

    public static string EscapeMarkdown(string text) =>
        string.Concat(Words.Printable(text).Select(character => @"\`*_[]<>|&~$".Contains(character) ? $"\\{character}" : $"{character}"));

    private static string EscapeLatex(string text) => string.Concat(Words.Printable(text).Select(character => character switch
    {
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '"' => @"\texttt{\char34}",
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{character}",

        // At the start of a row these would be taken as options of the line break before it.
        '[' or ']' or '*' => $"{{{character}}}",
        _ => $"{character}",
    }));
}
