using System.Runtime.ExceptionServices;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>One run of CP-SAT, which turns its callbacks and its answer into plans and bounds.</summary>
internal sealed class CpSatCall(Formulation formulation, string parameters, Action<string>? log, IIncumbent incumbent)
    : IDisposable
{
    private readonly CpSolver solver = new() { StringParameters = parameters };
    private readonly Lock gate = new();
    private bool isDisposed;
    private Exception? callbackFailure;

    private Source Source => formulation.Intervals is null ? Source.RoutingRelaxation : Source.Cpsat;

    /// <summary>The model leaves out all plans above its cost limit, so it says nothing beyond the next cost.</summary>
    private long MostProvable => Math.Min(formulation.Variables.MostCost, long.MaxValue - 1) + 1;

    public void Run()
    {
        solver.SetBestBoundCallback(bound => Guard(() => RaiseBound(bound)));
        if (log is not null)
        {
            solver.SetLogCallback(line => Guard(() => log(line)));
        }

        using var callback = new SolutionCallback(this);
        var status = solver.Solve(formulation.Model, formulation.Intervals is { IsWhole: true } ? callback : null);
        if (callbackFailure is not null)
        {
            ExceptionDispatchInfo.Throw(callbackFailure);
        }

        switch (status)
        {
            case CpSolverStatus.Optimal or CpSolverStatus.Feasible:
                Report(solver.Response!.Solution);
                RaiseBound(solver.BestObjectiveBound);
                break;
            case CpSolverStatus.Infeasible:
                Prove(MostProvable);
                break;
            case CpSolverStatus.ModelInvalid:
                throw new InvalidOperationException($"CP-SAT refused the model: {solver.Response!.SolutionInfo}");
        }
    }

    public void Stop()
    {
        lock (gate)
        {
            if (!isDisposed)
            {
                solver.StopSearch();
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            solver.Dispose();
        }
    }

    private void Report(IList<long> values)
    {
        if (formulation.Intervals is { IsWhole: true } intervals)
        {
            incumbent.Offer(intervals.ReadPlan(values), Source);
        }
        else
        {
            incumbent.SuggestRouting(formulation.Variables.ReadChoice(values));
        }
    }

    /// <summary>The bound is a whole number held in a double. Rounding to the nearest never overstates it, as rounding up could.</summary>
    private void RaiseBound(double bound)
    {
        if (double.IsFinite(bound))
        {
            Prove(Math.Min((long)Math.Round(bound), MostProvable));
        }
    }

    private void Prove(long bound)
    {
        if (!formulation.IsRestricted)
        {
            incumbent.RaiseBound(bound, Source);
        }
    }

    /// <summary>An exception that escaped into native code would kill the process.</summary>
    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure)
        {
            callbackFailure ??= failure;
        }
    }

    private sealed class SolutionCallback(CpSatCall call) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback() => call.Guard(() => call.Report(Response().Solution));
    }
}
