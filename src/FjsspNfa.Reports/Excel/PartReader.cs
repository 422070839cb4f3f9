using System.Text;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;

namespace FjsspNfa.Reports.Excel;

/// <summary>Streams the elements of a workbook's large parts, which the SDK's own reader would build as objects.</summary>
internal sealed class PartReader(XmlReader xml, string fileName) : IDisposable
{
    private static readonly XmlReaderSettings Settings =
        new() { CloseInput = true, IgnoreComments = true, CheckCharacters = false };

    private readonly char[] buffer = new char[32];

    public PartReader(OpenXmlPart part, string fileName)
        : this(XmlReader.Create(part.GetStream(FileMode.Open, FileAccess.Read), Settings), fileName)
    {
    }

    public PartReader(TextReader text, string fileName)
        : this(XmlReader.Create(text, Settings), fileName)
    {
    }

    public string Name => xml.LocalName;

    /// <summary>What <see cref="NextChild"/> takes for the present element. It is past all if that is empty.</summary>
    public int Depth => xml.IsEmptyElement ? int.MaxValue : xml.Depth;

    public string? this[string attribute] => xml.GetAttribute(attribute);

    /// <summary>Moves to the element's next attribute, whose name is then <see cref="Name"/>.</summary>
    public bool NextAttribute() => xml.MoveToNextAttribute();

    /// <summary>The start of the present attribute's value, which makes no string. It lasts until the next call.</summary>
    public ReadOnlySpan<char> ShortValue() => buffer.AsSpan(0, xml.ReadValueChunk(buffer, 0, buffer.Length));

    public bool NextElement() => NextChild(-1);

    /// <summary>Moves to the next element inside the one of that depth. False at its end.</summary>
    public bool NextChild(int depth)
    {
        while (depth != int.MaxValue && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                WorkbookLimits.Nesting.Enforce(xml.Depth, fileName);
                return true;
            }
        }

        return false;
    }

    /// <summary>The present element's text. It leaves the reader at the element's end.</summary>
    public string Text()
    {
        string? first = null;
        StringBuilder? all = null;
        for (int depth = Depth; depth != int.MaxValue && xml.Read() && xml.Depth > depth;)
        {
            WorkbookLimits.Nesting.Enforce(xml.Depth, fileName);
            (first, all) = first is null ? (xml.Value, null) : (first, (all ?? new(first)).Append(xml.Value));
        }

        return all?.ToString() ?? first ?? "";
    }

    /// <summary>Joins the runs of rich text, without the reading aids that Japanese text carries.</summary>
    public string RichText()
    {
        List<string> runs = [];
        for (int depth = Depth; NextChild(depth);)
        {
            if (Name is "t" or "rPh" && (Name, Text()) is ("t", var run))
            {
                runs.Add(run);
            }
        }

        return string.Concat(runs);
    }

    public void Dispose() => xml.Dispose();
}
