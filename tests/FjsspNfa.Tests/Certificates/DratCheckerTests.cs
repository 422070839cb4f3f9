using System.Text;
using FjsspNfa.Certificates;

namespace FjsspNfa.Tests.Certificates;

public sealed class DratCheckerTests
{
    private const string AllOfTwo = "1 2, 1 -2, -1 2, -1 -2";

    /// <summary>No literal is forced, so that one lemma which merely keeps it satisfiable can be told apart.</summary>
    private const string Parity = "1 2 -3, -1 -2 3, 2 3 -4, -2 -3 4, -1 -3 -4, 1 3 4, -1 2 4, 1 -2 -4";

    [Theory]
    [InlineData(AllOfTwo, "1 0\n0\n", null)]
    [InlineData(AllOfTwo, "c a comment\r\n  1 1 0\r\n", null)]
    [InlineData(AllOfTwo, "d 7 8 0\n1 -1 0\n1 0\n", null)]
    [InlineData(AllOfTwo, "", "without a contradiction")]
    [InlineData(AllOfTwo, "0\n", "step 1 does not follow")]
    [InlineData(AllOfTwo, "d 2 1 0\n1 0\n", "step 2 does not follow")]
    [InlineData(AllOfTwo, "1", "cut short")]
    [InlineData(AllOfTwo, "1 x 0\n", "malformed")]
    [InlineData(AllOfTwo, "99999999999999999999 0\n", "malformed")]
    [InlineData(AllOfTwo, "500000000 0\n1 0\n", "far beyond")]
    [InlineData(AllOfTwo, "a\u0002\0d\u0002\u0004\0a\0", null)]
    [InlineData(AllOfTwo, "a\u0002\0a\u0002", "cut short")]
    [InlineData(Parity, "-1 0\nd -1 2 4 0\n2 0\n0\n", null)]
    [InlineData(Parity, "5 0\n-5 0\n", "step 2 does not follow")]
    [InlineData("1, -1 2", "d 1 0\n-1 0\n", "step 2 does not follow")]
    public void Fault_SmallProofs(string formula, string proof, string? fault)
    {
        string? found =
            Fault([.. formula.Split(", ").Select(clause => clause.Split(' ').Select(int.Parse).ToArray())], proof);

        Assert.True(fault is null ? found is null : found?.Contains(fault, StringComparison.Ordinal) == true, found);
    }

    [Fact]
    public void Fault_RandomFormulas_AcceptsEachRefutation_AndNothingForASatisfiableOne()
    {
        int refuted = 0, satisfiable = 0;
        foreach (var random in TinyShops.Seeds(400).Select(seed => new Random(seed)))
        {
            int variables = random.Next(3, 14);
            int[] Clause(int least, int most) =>
                [.. Enumerable.Range(0, random.Next(least, most + 1))
                    .Select(_ => random.Next(1, variables + 1) * ((2 * random.Next(2)) - 1))];
            List<int[]> clauses =
                [.. Enumerable.Range(0, 6 * variables).Select(_ => Clause(random.Next(6) == 0 ? 1 : 3, 3))];

            // Each clause that is dropped brings the formula nearer to a solution, and its old proof nearer to a lie.
            string proof = "";
            while (PlainSat.Refute(clauses.SelectMany(clause => clause.Append(0))) is { } lemmas)
            {
                proof = WithDeletions(lemmas);
                Assert.Null(Fault(clauses, proof));
                clauses.RemoveAt(random.Next(clauses.Count));
                refuted++;
            }

            for (int round = 0; round < 20; round++, satisfiable++)
            {
                var lines = proof.Split('\n').ToList();
                for (int edits = round; edits > 0; edits--)
                {
                    string added = PlainSat.Text([Clause(1, 2)]);
                    string deleted = "d " + PlainSat.Text([clauses[random.Next(clauses.Count)]]);
                    lines.Insert(random.Next(lines.Count), random.Next(3) == 0 ? deleted : added);
                }

                Assert.NotNull(Fault(clauses, string.Join('\n', lines) + "0\n"));
            }
        }

        Assert.True(refuted > 1000 && satisfiable > 1000);
    }

    /// <summary>A lemma makes the longer ones that begin with it needless.</summary>
    private static string WithDeletions(List<int[]> lemmas) => string.Concat(lemmas.Select(lemma => PlainSat.Text([lemma])
        + string.Concat(lemmas.Where(other => other.Length == lemma.Length + 1 && other.AsSpan().StartsWith(lemma))
            .Select(other => "d " + PlainSat.Text([other])))));

    private static string? Fault(List<int[]> clauses, string proof)
    {
        var formula = new Formula(keepsClauses: true);
        while (formula.Variables < 14)
        {
            formula.NewVariable();
        }

        clauses.ForEach(clause => formula.Add(clause));
        using var stream = new MemoryStream(Encoding.ASCII.GetBytes(proof));
        return DratChecker.Fault(formula, stream, default);
    }
}
