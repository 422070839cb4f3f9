using System.IO.Compression;
using System.Xml;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Excel;

/// <summary>Refuses a workbook that would exhaust the memory or the stack of the libraries that load it.</summary>
internal static class WorkbookLimits
{
    // Elements and formulas are loaded by recursion, and a stack overflow cannot be caught.
    public static readonly Limit Nesting = new(100, "levels of nesting");
    public static readonly Limit FormulaLength = new(32_767, "characters a formula");

    /// <summary>The sizes that the archive states can be trusted as limits, because unpacking stops at them.</summary>
    public static void EnforceSize(InputFile file)
    {
        using var archive = new ZipArchive(file.Open());
        Limits.FileBytes.Enforce(
            archive.Entries.Sum(entry => Math.Min(entry.Length, int.MaxValue)), $"{file.Name}, unpacked");
    }

    /// <param name="file">The workbook.</param>
    /// <param name="streamed">The parts that only <see cref="PartReader"/> will read, which needs no stack.</param>
    public static void EnforceOnParts(InputFile file, IEnumerable<Uri> streamed)
    {
        using var archive = new ZipArchive(file.Open());
        var skipped = streamed.Select(part => part.OriginalString.TrimStart('/')).ToHashSet();
        foreach (var entry in archive.Entries.Where(entry =>
            entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) && !skipped.Contains(entry.FullName)))
        {
            EnforceOnPart(entry, file.Name);
        }
    }

    private static void EnforceOnPart(ZipArchiveEntry entry, string fileName)
    {
        using var stream = entry.Open();
        using var xml = XmlReader.Create(stream);
        bool isInFormula = false;
        long length = 0;
        while (entry.Length > 0 && xml.Read())
        {
            Nesting.Enforce(xml.Depth, fileName);
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                (isInFormula, length) = (xml is { NodeType: XmlNodeType.Element, LocalName: "f" or "definedName" }, 0);
            }
            else if (isInFormula)
            {
                FormulaLength.Enforce(length += xml.Value.Length, fileName);
            }
        }
    }
}
