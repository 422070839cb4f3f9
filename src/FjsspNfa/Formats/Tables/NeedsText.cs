using System.Text.RegularExpressions;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Needs in one cell, such as <c>Ann, Bob [first 10]; Vice [amount 2]</c>.</summary>
/// <remarks>An id that has any of those signs stands in quotes, with its own quotes doubled.</remarks>
internal static partial class NeedsText
{
    public static string? Of(IReadOnlyList<Need> needs) => needs.Count == 0 ? null : string.Join("; ", needs.Select(need =>
        string.Join(", ", need.OneOf.Select(Quoted)) + (need.Amount == 1 ? "" : $" [amount {need.Amount.Text()}]")
        + (need.First is { } first ? $" [first {first.Text()}]" : "")));

    /// <summary>The ids are as they are written, and <c>first</c> is in the shop's unit.</summary>
    public static List<Need> Read(Field field)
    {
        var (text, needs, ids) = (field.HasValue ? field.Text! : "", new List<Need>(), new List<string>());
        for (int place = 0; place < text.Length;)
        {
            var item = Item().Match(text, place) is { Success: true, Length: > 0 } found ? found : throw field.Error(
                $"{field.Quoted} is no list of needs, such as Ann, Bob [first 10]; Vice [amount 2].");
            decimal? Option(string name, Func<decimal, string?> faultOf) =>
                item.Groups[name] is { Success: true } value ? field.Part(value.Value).Number(faultOf) : null;
            string id = item.Groups["id"].Value;
            ids.Add(id is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"") : id);
            place += item.Length;
            if (!item.Value.EndsWith(',') || place == text.Length)
            {
                decimal? amount = Option("amount", number =>
                    number > Limits.Capacity.Most ? Limits.Capacity.Complaint : null);
                needs.Add(
                    new() { OneOf = ids, Amount = (int)(amount ?? 1), First = Option("first", InstanceRules.TimeFault) });
                ids = [];
            }
        }

        return needs;
    }

    private static string Quoted(string id) =>
        CellNumbers.IsDash(id) || id.AsSpan().ContainsAny(",;\"[]") ? $"\"{id.Replace("\"", "\"\"")}\"" : id;

    [GeneratedRegex(
        """\G\s*(?<id>"(?>[^"]|"")*"|[^,;"\[\]\s](?>\s*[^,;"\[\]\s])*)\s*"""
        + @"(,|(\[amount (?<amount>[0-9]+)\]\s*)?(\[first (?<first>[0-9.]+)\]\s*)?(;|\z))")]
    private static partial Regex Item();
}
