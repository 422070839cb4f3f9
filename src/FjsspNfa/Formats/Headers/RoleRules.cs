using FjsspNfa.Model;

namespace FjsspNfa.Formats.Headers;

/// <summary>Which meanings make a header one of a role, from roles.txt.</summary>
internal static class RoleRules
{
    /// <summary>A surer pattern outranks any number of further words.</summary>
    private const int RankOfPattern = 100;

    private static readonly Dictionary<Role, (Pattern[] Patterns, Concept Beside)> Rules =
        Vocabulary.LinesOf("roles.txt")
            .ToDictionary(line => Words.ParseKeyword<Role>(line.Key, "roles.txt"), line => Parse(line.Text));

    /// <summary>Lower is surer. Null if the header is not one of the role.</summary>
    /// <param name="header">Its label does not count.</param>
    /// <param name="role">The role.</param>
    /// <param name="alsoBeside">More meanings that may stand beside a pattern's.</param>
    /// <param name="allowsUnknown">Whether unknown words may.</param>
    public static int? Rank(Phrase header, Role role, Concept alsoBeside = Concept.None, bool allowsUnknown = false)
    {
        var (patterns, beside) = Rules.GetValueOrDefault(role, ([], Concept.None));
        foreach (var (index, (term, meanings)) in patterns.Index())
        {
            var own = Join(meanings);
            var allowed = own | beside | alsoBeside | Concept.Filler | Concept.Per;
            if ((term is null ? header : header.Without(term.Value)) is { Words: var words } && HasAll(words, meanings)
                && words.All(word => (word & allowed) != 0 || (allowsUnknown && word == Concept.None)))
            {
                return (RankOfPattern * index) + words.Count(word => (word & (own | Concept.Filler)) == 0);
            }
        }

        return null;
    }

    private static bool HasAll(IReadOnlyList<Concept> words, Concept[] pattern) =>
        words.Count >= pattern.Length && Array.TrueForAll(pattern, meaning => words.Any(word => (word & meaning) != 0));

    private static Concept Join(Concept[] meanings) => meanings.Aggregate(Concept.None, (all, each) => all | each);

    private static (Pattern[], Concept) Parse(string rule)
    {
        string[] sides = rule.Split('+');
        var beside = Join(Vocabulary.ConceptsIn(sides.ElementAtOrDefault(1) ?? ""));
        return (Array.ConvertAll(sides[0].Split('|', StringSplitOptions.TrimEntries), ParsePattern), beside);
    }

    private static Pattern ParsePattern(string text) => $"{text} ".Split(' ', 2) is [['@', .. var term], var rest]
        ? new(Words.ParseKeyword<Term>(term, "roles.txt"), Vocabulary.ConceptsIn(rest))
        : new(null, Vocabulary.ConceptsIn(text));

    private sealed record Pattern(Term? Term, Concept[] Meanings);
}
