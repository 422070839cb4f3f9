using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Learning;

namespace FjsspNfa.Certifying;

/// <summary>Writes the steps that a refutation rests on, with the numbers that the checker goes by.</summary>
internal static class DerivationWriter
{
    public static void Write(string path, Problem problem, OrderModel model, ProofLog proof, CancellationToken stop)
    {
        int row = problem.MachineCount + problem.NodeCount, variables = problem.NodeCount * row;
        int[] numbers = [.. model.Meanings.Select(
            each => 1 + (each.Node * row) + each.Other + (each.IsChoice ? 0 : problem.MachineCount))];
        int NumberOf(int literal) => literal % 2 == 0 ? numbers[literal / 2] : -numbers[literal / 2];
        var core = proof.Core();
        int NumberOfHint(Hint hint) => hint.Kind switch
        {
            HintKind.Forced => NumberOf(hint.Value),
            HintKind.Overloaded => variables + 1 + hint.Value,
            _ => variables + problem.MachineCount + 1 + core.BinarySearch(hint.Value),
        };

        CertificateWriter.WriteNumbers(path, header: "", core.SelectMany(IEnumerable<int> (step) =>
        [
            .. Array.ConvertAll(proof.LiteralsOf(step).ToArray(), NumberOf), 0,
            .. Array.ConvertAll(proof.HintsOf(step).ToArray(), NumberOfHint), 0,
        ]), stop);
    }
}
