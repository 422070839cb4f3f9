using FjsspNfa.Formats;
using FjsspNfa.Reports;

namespace FjsspNfa.Tests.Support;

/// <summary>Answers a shop's questions in every way that they offer.</summary>
internal static class Answers
{
    /// <summary>Each shop that at most so many answers lead to, with their flags.</summary>
    public static IEnumerable<(string[] Flags, Instance Shop)> Within(int count, string path, params string[] flags)
    {
        Proposal? proposal = null;
        Assert.True(Record.Exception(() =>
            proposal = WorkbookFile.Propose(path, new ReadOptions().With(flags))) is null or InputException);
        return proposal?.Reading is { } reading ? [(flags, reading.Instance)]
            : count == 0 || proposal is null ? []
            : proposal.Questions[0].Choices.SelectMany(choice => Within(count - 1, path, [.. flags, .. choice.Flags]));
    }
}
