using System.Text;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>How to read a file where its content alone does not tell.</summary>
public sealed record ReadOptions
{
    /// <summary>The instance's format. Null detects it from the content.</summary>
    public InstanceFormat? Format { get; init; }

    /// <summary>A table of maintenance tasks to add to the instance.</summary>
    public string? MaintenancePath { get; init; }

    /// <summary>The encoding of text without a byte-order mark. Null means UTF-8 or, failing that, Windows-1252 with a warning.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The decimal mark in tables, '.' or ','. It is needed only for numbers like 1,250 that could mean two things.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The instance's clock, by which the dates of a schedule are read.</summary>
    public Clock? Clock { get; init; }

    /// <summary>Receives a sentence for everything that was ignored or had to be assumed.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>
    /// Turns a workbook into tables. FjsspNfa.Reports supplies it, which keeps the Excel packages out of the library.
    /// </summary>
    internal Func<InputFile, ReadOptions, IReadOnlyList<Table>>? OpenWorkbook { get; init; }
}

/// <summary>The formats in which instances are read.</summary>
public enum InstanceFormat
{
    /// <summary>The native format.</summary>
    Json,

    /// <summary>The flexible job-shop text format, with or without maintenance lines or setup matrices.</summary>
    Fjs,

    /// <summary>The classic job-shop text format of JSPLIB.</summary>
    Jobshop,

    /// <summary>A planner's table, long or wide.</summary>
    Csv,

    /// <summary>The same tables in a workbook. The package FjsspNfa.Reports reads these.</summary>
    Xlsx,

    /// <summary>The text format of Birgin et al. for operations in a precedence graph.</summary>
    Dag,
}
