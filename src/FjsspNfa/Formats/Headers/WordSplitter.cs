namespace FjsspNfa.Formats.Headers;

/// <summary>Splits letters into the fewest known words: "Rüstzeit" and "加工时间" have two each.</summary>
internal static class WordSplitter
{
    private const int LongestWord = 28;
    private const int LongestEnding = 5;
    private const int CostOfWord = 3;
    private const int CostOfEnding = 1;
    private const int CostOfUnknown = 100;

    /// <summary>The meanings of the words, with none for each unknown one.</summary>
    /// <param name="tokens">
    /// Folded words as they were written apart. A known word may span several, or be part of one.
    /// </param>
    public static List<Concept> Split(IReadOnlyList<string> tokens)
    {
        string letters = string.Concat(tokens);
        bool[] isEdge = new bool[letters.Length + 1];
        isEdge[0] = true;
        for (int token = 0, end = 0; token < tokens.Count; token++)
        {
            isEdge[end += tokens[token].Length] = true;
        }

        // The cheapest way to read what follows each position.
        var best = new (int Cost, int Next, Concept[] Meanings)?[letters.Length + 1];
        best[^1] = (0, 0, []);
        for (int start = letters.Length - 1; start >= 0; start--)
        {
            foreach (var (end, cost, meanings) in WordsAt(letters, isEdge, start))
            {
                if (best[end] is { } rest && !(best[start]?.Cost <= cost + rest.Cost))
                {
                    best[start] = (cost + rest.Cost, end, meanings);
                }
            }
        }

        List<Concept> words = [];
        for (int at = 0; at < letters.Length; at = best[at]!.Value.Next)
        {
            words.AddRange(best[at]!.Value.Meanings);
        }

        return words;
    }

    private static IEnumerable<(int End, int Cost, Concept[] Meanings)> WordsAt(string letters, bool[] isEdge, int start)
    {
        for (int end = Math.Min(letters.Length, start + LongestWord); end > start; end--)
        {
            string word = letters[start..end];
            var exact = Vocabulary.MeaningsOf(word);
            var stem = Vocabulary.MeaningsOf(word + Vocabulary.Stem);
            bool mayBePart = word.Length > 2 || word is "id" or "no" or "nr" or "op";
            if ((exact ?? stem) is { } meanings && (mayBePart || (isEdge[start] && isEdge[end])))
            {
                yield return (end, CostOfWord, (exact, stem) is ([var one], [var other]) ? [one | other] : meanings);
            }

            // Any word may take an s, as a plural or as the joint of a compound. But "A press" is not "après".
            int edge = Array.IndexOf(isEdge, true, end);
            if (edge > end && mayBePart && !isEdge[start + 1] && (exact ?? stem) is { } inflected && letters[end] == 's')
            {
                yield return (end + 1, CostOfWord + CostOfEnding, inflected);
            }

            for (int last = end + 1; stem is not null && last <= Math.Min(edge, end + LongestEnding); last++)
            {
                if (last == edge || last == end + 1)
                {
                    yield return (last, CostOfWord + (CostOfEnding * (last - end)), stem);
                }
            }
        }

        if (isEdge[start])
        {
            yield return (Array.IndexOf(isEdge, true, start + 1), CostOfUnknown, [Concept.None]);
        }
    }
}
