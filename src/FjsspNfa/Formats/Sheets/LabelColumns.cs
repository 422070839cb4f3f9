using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Sheets;

/// <summary>
/// A column for each label that any row has. The prefix keeps a label called Due from being read as one.
/// </summary>
internal sealed class LabelColumns(string prefix, IEnumerable<IReadOnlyDictionary<string, string>> rows)
{
    private readonly List<string> names = LabelSets.NamesIn(rows);

    public IEnumerable<Cell> Headers => names.Select(name => (Cell)(prefix + name));

    public IEnumerable<Cell> Of(IReadOnlyDictionary<string, string> labels) =>
        names.Select(name => (Cell)labels.GetValueOrDefault(name));
}
