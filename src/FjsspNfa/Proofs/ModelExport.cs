using FjsspNfa.Engine.Exact;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Proofs;

/// <summary>Writes the CP-SAT model, so that a proof can be repeated without this library.</summary>
public static class ModelExport
{
    /// <summary>Writes the interval model as a <c>CpModelProto</c>: as text if the extension ends in "txt", otherwise binary.</summary>
    /// <param name="instance">The shop.</param>
    /// <param name="path">The file to replace.</param>
    /// <param name="options">Gives the weights. With <see cref="Method.CpsatPlain"/> the model has none of our cuts.</param>
    /// <param name="within">Limits the model to schedules at or below this claim; it is infeasible if the claim is impossible.</param>
    /// <exception cref="InputException">The instance is malformed or infeasible, or the file cannot be written.</exception>
    public static void Write(Instance instance, string path, SolverOptions? options = null, Claim? within = null)
    {
        var shop = new PreparedShop(instance, options, new CpSatEngine(), CancellationToken.None);
        if (!shop.IsFeasible)
        {
            throw new InputException($"There is no model to export. {shop.InfeasibleReason}");
        }

        var space = shop.SpaceFor(within is null ? shop.Goal : ClaimTrial.GoalWithin(shop, within));
        if (ModelSize.Excess(space, known: null) is { } excess)
        {
            throw new InputException($"There is no model to export. {excess}");
        }

        var kind = shop.Options.Method == Method.CpsatPlain ? ExactModel.Textbook : ExactModel.Intervals;
        AtomicFile.Create(path, overwrite: true, temporary => CpSatEngine.Export(space, kind, temporary));
    }
}
