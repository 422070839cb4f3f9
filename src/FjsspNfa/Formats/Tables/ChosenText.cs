using System.Text.RegularExpressions;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>
/// An operation's resources in one cell, such as <c>Ann, Bob; Vice</c>. A dash stands for a need that is void.
/// </summary>
/// <remarks>An id that could be taken for any of those signs stands in quotes, with its own quotes doubled.</remarks>
internal static partial class ChosenText
{
    private const string Nobody = "-";

    public static string? Of(Chosen chosen) => chosen.All.Any()
        ? string.Join("; ", chosen.Lists.Select(ids => ids.Count == 0 ? Nobody : string.Join(", ", ids.Select(Quoted))))
        : null;

    public static Chosen Read(Field field)
    {
        if (field.IsBlank)
        {
            return default;
        }

        var (text, lists) = (field.Cell.Text, new List<List<string>> { new() });
        for (int place = 0; place < text.Length;)
        {
            var item = Item().Match(text, place);
            string id = item.Success ? item.Groups["id"].Value : throw field.Error(
                $"{field.Quoted} is no list of resources. Put commas between those of one need and semicolons between"
                + " needs, such as Ann, Bob; Vice.");
            lists[^1].AddRange(id is ['"', .. var inner, '"'] ? [inner.Replace("\"\"", "\"")]
                : id is "" or Nobody ? [] : [id]);
            lists.AddRange(item.Value.EndsWith(';') ? [[]] : []);
            place += item.Length;
        }

        return new(lists);
    }

    private static string Quoted(string id) =>
        id.Trim() == Nobody || id.AsSpan().ContainsAny(",;\"") ? $"\"{id.Replace("\"", "\"\"")}\"" : id;

    [GeneratedRegex("""\G\s*(?<id>"(?>[^"]|"")*"|[^,;"]*?)\s*([,;]|\z)""")]
    private static partial Regex Item();
}
