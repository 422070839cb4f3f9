using System.Text.RegularExpressions;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Headers;

/// <summary>What the words of a header, or of a sheet's name, mean.</summary>
internal sealed partial class Phrase
{
    private const int LongestText = 100;

    /// <summary>
    /// Beside these, a last letter such as h is a unit. Beside others it tells one machine from the next.
    /// </summary>
    private const Concept Timed = Concept.Length | Concept.Setup | Concept.Wait | Concept.Per | Concept.Due
        | Concept.Release | Concept.Start | Concept.End;

    private const int LongestTerm = 6;

    private readonly List<Concept> words = [];
    private readonly List<string> spelt = [];

    public Phrase(string text)
    {
        // What follows our own prefix is the user's text, and means nothing.
        text = text.Length > LongestText || ExactHeaders.IsLabel(text) ? ""
            : Accents.Remove(text).Replace("°", "o").Replace("#", " no ");
        if (!text.Any(char.IsLetter) || (text is [var letter] && char.IsAsciiLetter(letter)))
        {
            Label = text.Length > 0 ? text : null;
            return;
        }

        string[] parts = Brackets().Split(text);
        for (int part = 0; part < parts.Length; part++)
        {
            Read(parts[part], isBracketed: part % 2 == 1);
        }

        // Between two others, a word like "de" or "of" only joins them.
        for (int index = 1; index + 1 < words.Count; index++)
        {
            words[index] = words[index].HasFlag(Concept.Filler) ? Concept.Filler : words[index];
        }

        JoinPer();
        Meanings = words.Aggregate(Concept.None, (all, word) => all | word);
    }

    /// <summary>Each word's possible meanings; none for an unknown word.</summary>
    public IReadOnlyList<Concept> Words => words;

    public Concept Meanings { get; }

    /// <summary>The number or letter of one among several, as in "Machine 2" or "Station B".</summary>
    public string? Label { get; private set; }

    /// <summary>Whether a single letter stands for a word, as in M1 or P1, which may also be just a name.</summary>
    public bool IsAbbreviated { get; private set; }

    public ClockUnit? Unit { get; private set; }

    /// <summary>Whether it has words, and all of them are known.</summary>
    public bool IsKnown => words.Exists(word => word != Concept.Filler) && !words.Contains(Concept.None);

    /// <summary>The unit that a text is the name of.</summary>
    public static ClockUnit? UnitNamed(string text) =>
        new Phrase(text.Length == 1 ? $"({text.ToLowerInvariant()})" : text) is { Label: null, Words: [var only] }
            ? Vocabulary.UnitIn(only)
            : null;

    public bool Has(Concept any) => (Meanings & any) != 0;

    /// <summary>Whether it says one of these things, and nothing else.</summary>
    public bool IsOnly(Concept any) => Has(any) && words.TrueForAll(word => (word & (any | Concept.Filler)) != 0);

    /// <summary>Whether the term is among its words.</summary>
    public bool Says(Term term) => Without(term) is not null;

    /// <summary>The other words, if the term is among them. Its longest spelling counts.</summary>
    public Phrase? Without(Term term)
    {
        for (int count = Math.Min(LongestTerm, spelt.Count); count > 0; count--)
        {
            for (int first = 0; first + count <= spelt.Count; first++)
            {
                string run = string.Concat(spelt.GetRange(first, count));
                if (Vocabulary.HasTerm(run, term) || (run is [_, _, _, .., 's'] && Vocabulary.HasTerm(run[..^1], term)))
                {
                    return new Phrase(string.Join(' ', spelt[..first].Concat(spelt[(first + count)..])));
                }
            }
        }

        return null;
    }

    private static bool NamesLength(IEnumerable<Concept> rest) =>
        (rest.FirstOrDefault(word => (word & (Concept.Processing | Concept.Operation)) == 0) & Concept.Length) != 0;

    private void Read(string text, bool isBracketed)
    {
        string[] tokens = [.. Token().Matches(text).Select(match => match.Value)];
        List<string> run = [];
        void EndRun()
        {
            WordSplitter.Split(run).ForEach(word => Add(word, isBracketed));
            run.Clear();
        }

        foreach (var (index, token) in tokens.Index())
        {
            string folded = token.ToLowerInvariant();
            spelt.Add(folded);
            string? next = tokens.ElementAtOrDefault(index + 1);
            if (next is [>= '0' and <= '9', ..]
                && Vocabulary.MeaningsOf(folded + Vocabulary.BeforeNumber) is [var abbreviated])
            {
                EndRun();
                words.Add(abbreviated);
                IsAbbreviated = true;
            }
            else if (token is "/" or "$" or "€" or "£" or "¥")
            {
                EndRun();
                words.Add(token == "/" ? Concept.Per : Concept.Cost);
            }
            else if (char.IsAsciiDigit(token[0]) && next != "個")
            {
                EndRun();
                Label = Label is null ? token : $"{Label} {token}";
                words.Add(Concept.Filler);
            }
            else if (token is [>= 'A' and <= 'Z'] && next is null && index + words.Count > 0 && !IsUnitLetter(folded, run))
            {
                Label = token;
            }
            else
            {
                run.Add(folded);
            }
        }

        EndRun();
    }

    private bool IsUnitLetter(string letter, List<string> run) =>
        Vocabulary.MeaningsOf(letter) is [var meanings] && (meanings & Concept.Units) != 0
        && words.Concat(WordSplitter.Split(run)).Any(word => (word & Timed) != 0);

    /// <summary>
    /// Some languages have one word for time and hour, so that one is a unit only where a unit must stand.
    /// </summary>
    private void Add(Concept word, bool isBracketed)
    {
        var previous = words.FindLast(each => each != Concept.Filler);
        if (isBracketed || (word & ~Concept.Units) == 0 || (previous & (Concept.Per | Concept.Length)) != 0)
        {
            Unit = Vocabulary.UnitIn(word) ?? Unit;
        }

        words.Add(word);
    }

    /// <summary>
    /// Minutes per piece and pieces per minute have the same words, so their order is turned into meanings.
    /// </summary>
    private void JoinPer()
    {
        for (int index = 0; index + 1 < words.Count; index++)
        {
            var (word, next) = (words[index], words[index + 1]);
            if (word.HasFlag(Concept.Per) && next.HasFlag(Concept.Piece))
            {
                (words[index], words[index + 1]) = (Concept.Each, Concept.Filler);
            }
            else if (word.HasFlag(Concept.Per) && (next & Concept.Units) != 0
                && (index == 0 || (words[index - 1] & Timed) == 0))
            {
                words[index] = Concept.Rate;
            }
            else if (word.HasFlag(Concept.Piece) && !word.HasFlag(Concept.Product) && NamesLength(words.Skip(index + 1)))
            {
                words[index] = Concept.Each;
            }
        }
    }

    [GeneratedRegex(@"[(\[]([^()\[\]]*)[)\]]")]
    private static partial Regex Brackets();

    /// <summary>
    /// A number, a sign that means something, one character of a script without spaces, or a word of camelCase.
    /// </summary>
    [GeneratedRegex(@"[0-9]+|[/$€£¥]|[\p{Lo}\p{Lm}]|\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Token();
}
