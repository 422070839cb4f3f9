using System.Text;
using System.Text.RegularExpressions;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>
/// The files of Taillard and of the OR-Library, which have words between their numbers and may hold several shops.
/// </summary>
internal static partial class ShopCollection
{
    private const int BytesToSniff = 1 << 14;

    public static bool Recognises(InputFile text) =>
        Beginning().IsMatch(Plain(text.Bytes.AsSpan(0, Math.Min(text.Bytes.Count, BytesToSniff))));

    public static Instance Read(InputFile file, ReadOptions options)
    {
        string text = Plain(file.Bytes);
        var shops = Beginning().Matches(text);
        int index = Choose([.. shops.Select(shop => shop.Groups["name"].Value)], options.Pick, file.Name);
        var beginning = shops[index];
        string body =
            text[(beginning.Index + beginning.Length)..(index + 1 < shops.Count ? shops[index + 1].Index : text.Length)];

        // Blank lines in place of the words keep the numbers of the lines.
        NumberLines LinesOf(string numbers) => new(file with
        {
            Bytes = Encoding.UTF8.GetBytes(
                new string('\n', text.AsSpan(0, beginning.Index + beginning.Length).Count('\n')) + numbers),
        });
        if (!beginning.Groups["name"].Success)
        {
            return TaillardReader.Read(LinesOf(SectionWord().Replace(body, "")), hasMachines: MachinesWord().IsMatch(body));
        }

        var description = Description().Match(body);
        string numbers = new string('\n', description.ValueSpan.Count('\n')) + body[description.Length..];
        return JobShopReader.Read(LinesOf(Rule().Split(numbers, 2)[0])) with { Name = beginning.Groups["name"].Value };
    }

    private static string Plain(ReadOnlySpan<byte> bytes) =>
        Encoding.UTF8.GetString(bytes).ReplaceLineEndings("\n").Replace('\u00A0', ' ');

    private static int Choose(List<string> names, string? pick, string place)
    {
        int index = pick is null ? (names.Count == 1 ? 0 : -1)
            : names.FindIndex(name => name.Equals(pick, StringComparison.OrdinalIgnoreCase)) is >= 0 and var named ? named
            : int.TryParse(pick, out int position) && position >= 1 && position <= names.Count ? position - 1
            : -1;
        return index >= 0 ? index : throw new InputException(
            place,
            $"the file has {Words.Count(names.Count, "shop")}. Choose one with --pick and its position from 1"
            + (names[0].Length == 0 ? "." : $", or its name: {Words.ListSome(names)}."));
    }

    [GeneratedRegex(
        @"^[ \t]*((nb|number) of jobs, *(nb|number) of machines,[^\n]*(seed|bound)[^\n]*|instance[ \t]+(?<name>\S+)\s+\+{5,}[ \t]*)$",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Beginning();

    [GeneratedRegex(@"^[ \t]*(times|machines|processing times)[ \t:]*$",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SectionWord();

    [GeneratedRegex(@"^[ \t]*machines", RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MachinesWord();

    /// <summary>The lines with words that come before the numbers.</summary>
    [GeneratedRegex(@"^([ \t]*\n|(?=[^\n]*\p{L})[^\n]*\n)*")]
    private static partial Regex Description();

    [GeneratedRegex(@"\+{5,}")]
    private static partial Regex Rule();
}
