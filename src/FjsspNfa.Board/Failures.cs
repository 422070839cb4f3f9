using FjsspNfa.Model;

namespace FjsspNfa.Board;

/// <summary>Whatever goes wrong, the planner gets a sentence and the board goes on.</summary>
internal static class Failures
{
    /// <param name="failure">What was thrown.</param>
    /// <param name="log">Gets it, unless it is the planner's to mend.</param>
    public static string InWords(Exception failure, Action<Exception> log)
    {
        switch (failure)
        {
            case InputException: return Flags.AsControls(failure.Message);
            case RefusalException: return failure.Message;
        }

        log(failure);
        return failure is IOException or UnauthorizedAccessException
            ? $"The board could not use its files, so this step was not taken. {failure.Message}"
            : $"This step failed, which is a fault of the program. The plan is as it was. {failure.Message}";
    }
}
