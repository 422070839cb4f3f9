using FjsspNfa.Formats;

namespace FjsspNfa.Cli;

/// <summary>Ends a command whose tables leave questions open.</summary>
internal sealed class UnansweredException(Proposal proposal)
    : Exception(string.Join(' ', proposal.Questions.Select(question => question.Message)))
{
    public Proposal Proposal => proposal;
}
