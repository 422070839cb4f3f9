using System.IO.Compression;
using System.Xml;
using FjsspNfa.Formats;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Excel;

/// <summary>Refuses a workbook that would exhaust the memory or the stack of the libraries that load it.</summary>
internal static class WorkbookLimits
{
    // Elements and formulas are loaded by recursion, and a stack overflow cannot be caught.
    private static readonly Limit Nesting = new(100, "levels of nesting");
    private static readonly Limit FormulaLength = new(32_767, "characters a formula");

    /// <summary>The sizes that the archive states can be trusted as limits, because unpacking stops at them.</summary>
    public static void Enforce(InputFile file)
    {
        using var archive = new ZipArchive(file.Open());
        Limits.FileBytes.Enforce(
            archive.Entries.Sum(entry => Math.Min(entry.Length, int.MaxValue)), $"{file.Name}, unpacked");
        foreach (var entry in archive.Entries.Where(entry => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)))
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
