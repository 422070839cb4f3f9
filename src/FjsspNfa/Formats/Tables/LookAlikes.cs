using System.Text;
using System.Text.RegularExpressions;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Compares names as people do.</summary>
internal static partial class LookAlikes
{
    /// <summary>M2 comes before M10.</summary>
    public static IEnumerable<string> InNaturalOrder(IEnumerable<string> names) =>
        names.OrderBy(name => DigitRun().Replace(name, digits => digits.Value.PadLeft(20, '0')), StringComparer.OrdinalIgnoreCase);

    public static string WithoutLeadingZeros(string name) =>
        DigitRun().Replace(name, digits => digits.Value.TrimStart('0').PadLeft(1, '0'));

    /// <summary>"Lathe 2" beside "lathe2", or "M1/M2" beside "M1", is more likely a slip than a machine of its own.</summary>
    public static void Warn(string kind, IEnumerable<(string Name, Field Field)> names)
    {
        var all = names.ToList();
        Dictionary<string, string> firstBySpelling = [];
        foreach (var (name, field) in all.Where(each => !firstBySpelling.TryAdd(Spelling(each.Name), each.Name)))
        {
            field.Table.Warn(field.Row,
                $"{Words.Quote(name)} and {Words.Quote(firstBySpelling[Spelling(name)])} are read as different {kind}.");
        }

        foreach (var (name, field) in all)
        {
            if (name.Split([',', ';', '/', '|', '+']) is { Length: > 1 } parts && Array.Exists(parts, part => firstBySpelling.ContainsKey(Spelling(part))))
            {
                field.Table.Warn(field.Row,
                    $"{Words.Quote(name)} is read as one name. If it lists several {kind}, give each its own row.");
            }
        }
    }

    private static string Spelling(string name) => Invisible()
        .Replace(Accents.Compose(name, NormalizationForm.FormKC), "").TrimEnd('.', ',', ';', ':').ToUpperInvariant();

    [GeneratedRegex(@"[\s\p{Cc}\p{Cf}]")]
    private static partial Regex Invisible();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex DigitRun();
}
