using FjsspNfa.Model;

namespace FjsspNfa.Formats.Headers;

/// <summary>The words of all languages, from the files in Words.</summary>
/// <remarks>
/// A line is <c>meaning: word, word</c>. Case, accents and spaces do not count. A word that ends in * may take an
/// ending, and one that ends in # counts only before a number. A key of several meanings says them in that order.
/// </remarks>
internal static class Vocabulary
{
    public const char Stem = '*';
    public const char BeforeNumber = '#';

    /// <summary>A word's meanings in order. Where languages differ on it, one of these has several flags.</summary>
    private static readonly Dictionary<string, Concept[]> Concepts = [];
    private static readonly HashSet<(string Word, Term Term)> Terms = [];

    static Vocabulary()
    {
        foreach (var (key, words) in Languages.SelectMany(LinesOf))
        {
            bool isTerm = Enum.TryParse(key.Replace("-", ""), ignoreCase: true, out Term term);
            var meanings = isTerm ? [] : ConceptsIn(key);
            foreach (string word in words.Split(',', StringSplitOptions.TrimEntries))
            {
                if (isTerm)
                {
                    Terms.Add((TermKey(word), term));
                }
                else
                {
                    Add(Letters(word) + (word[^1] is Stem or BeforeNumber ? word[^1..] : ""), meanings);
                }
            }
        }
    }

    public static IEnumerable<string> Languages => typeof(Vocabulary).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith("Words.", StringComparison.Ordinal)).Order(StringComparer.Ordinal);

    public static Concept[]? MeaningsOf(string folded) => Concepts.GetValueOrDefault(folded);

    public static bool Means(string text, Term term) => Terms.Contains((TermKey(text), term));

    public static bool HasTerm(string folded, Term term) => Terms.Contains((folded, term));

    /// <summary>How far after the first of a range of terms the text's own is. Null if it is none of them.</summary>
    public static int? IndexIn(string text, Term first, Term last) =>
        TermKey(text) is var key && Enumerable.Range(0, last - first + 1).ToList()
            .FindIndex(index => Terms.Contains((key, first + index))) is >= 0 and var found ? found : null;

    public static Concept[] ConceptsIn(string names) => Array.ConvertAll(
        names.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        name => Enum.Parse<Concept>(name.Replace("-", ""), ignoreCase: true));

    public static string Letters(string text) =>
        string.Concat(Accents.Remove(text).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static IEnumerable<(string Key, string Text)> LinesOf(string resource)
    {
        using var reader = new StreamReader(typeof(Vocabulary).Assembly.GetManifestResourceStream(resource)!);
        return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Where(line => line[0] != '#').Select(line => line.Split(':', 2)).Select(parts => (parts[0], parts[1]))];
    }

    public static ClockUnit? UnitIn(Concept meanings) =>
        meanings.HasFlag(Concept.Second) ? ClockUnit.Second
        : (meanings & (Concept.Minute | Concept.MinutesSeconds)) != 0 ? ClockUnit.Minute
        : meanings.HasFlag(Concept.Hour) ? ClockUnit.Hour
        : meanings.HasFlag(Concept.Day) ? ClockUnit.Day
        : null;

    private static string TermKey(string text) => Letters(text) is { Length: > 0 } letters ? letters : text;

    private static void Add(string word, Concept[] meanings) => Concepts[word] =
        (Concepts.GetValueOrDefault(word), meanings) is ([var known], [var other]) ? [known | other] : meanings;
}
