using FjsspNfa.Board.Editing;
using FjsspNfa.Board.Keeping;
using FjsspNfa.Board.Reading;
using FjsspNfa.Board.Searching;
using FjsspNfa.Solving;

namespace FjsspNfa.Board;

/// <summary>Carries out the planner's commands, one at a time. Each first ends any search, which keeps its best.</summary>
internal sealed class Desk : IAsyncDisposable
{
    private const string Example = "machine-shop.xlsx";

    private readonly SemaphoreSlim turn = new(1);
    private readonly Background background;
    private readonly Searches searches;
    private readonly Repairer repairer;

    public Desk(BoardState state, SolverOptions options, Action<Exception> log)
    {
        // The weights go into the shop, so that whoever downloads it gets the same objective.
        var search = options with { Weights = null };
        (State, background, repairer) = (state, new(state, log), new(search));
        searches = new(state, background, repairer, search);
        Imports = new(state, searches, repairer, options.Weights);
    }

    public BoardState State { get; }

    public Imports Imports { get; }

    public async ValueTask DisposeAsync()
    {
        await turn.WaitAsync();
        await background.Stop();
    }

    /// <param name="command">What the planner did.</param>
    /// <param name="revision">Of the ledger that the planner saw.</param>
    public async Task Run(Command command, long revision)
    {
        if (command is OpenExample)
        {
            using var delivery = new Delivery(State);
            await delivery.Add(Example, typeof(Desk).Assembly.GetManifestResourceStream(Example)!);
            var example = Imports.ReadingOf(delivery.ToDraft());
            await InTurn(revision, () => Imports.Begin(example, showsTables: false));
            return;
        }

        await InTurn(command is Stop ? null : revision, () =>
        {
            switch (command)
            {
                case Edit edit: Take(edit); break;
                case Choice choice: State.Commit(ledger => Choices.Make(choice, ledger, State)); break;
                case Import import: Imports.Run(import); break;
                case Request request and not Stop: Start(request); break;
            }
        });
    }

    /// <summary>Files that cannot be read are refused before anything is touched.</summary>
    /// <param name="draft">The files.</param>
    /// <param name="revision">Null for those of the command line.</param>
    /// <param name="hash">Of those.</param>
    public Task Open(Draft draft, long? revision, string? hash = null)
    {
        var reading = Imports.Read(draft);

        // Whoever names files on the command line wants a plan, but must see it if last time's recipe was used.
        bool showsTables = hash is null || reading.Draft.Recipe != draft.Recipe;
        return InTurn(revision, () => Imports.Begin(reading, showsTables, hash));
    }

    private async Task InTurn(long? revision, Action act)
    {
        await turn.WaitAsync();
        try
        {
            if (revision is not null && revision != State.Moment.Ledger.Revision)
            {
                throw new RefusalException("The plan has changed in another window, so this was not done. Try it again.");
            }

            await background.Stop();
            act();
        }
        finally
        {
            turn.Release();
        }
    }

    private void Take(Edit edit)
    {
        var (plan, origin) = (State.Moment.RequiredPlan, State.Moment.Step!.Origin);
        var news = new News(plan, origin, repairer);
        var change = edit switch
        {
            Move move => new OperationMoves(plan, origin, repairer).Pin(move),
            Unpin unpin => new OperationMoves(plan, origin, repairer).Unpin(unpin),
            MoveTask move => new TaskMoves(plan, origin, repairer).Pin(move),
            UnpinTask unpin => new TaskMoves(plan, origin, repairer).Unpin(unpin),
            Report report => news.Of(report),
            Away away => news.Of(away),
            Back back => news.Of(back),
            Overtime overtime => news.Of(overtime),
            SetDue due => news.Of(due),
            SetNow now => news.Of(now),
            AddOrder added => news.Of(RushOrder.For(added.Order, plan, new(State.Folder, origin.Source))),
            _ => throw new ArgumentOutOfRangeException(nameof(edit)),
        };
        var step = change.KeptIn(State, plan);
        State.Commit(ledger => ledger.After(step));
    }

    private void Start(Request request)
    {
        var (plan, origin) = (State.Moment.RequiredPlan, State.Moment.Step!.Origin);
        switch (request)
        {
            case Improve improve: searches.Improve(plan, origin, improve.Seconds); break;
            case Promise { Order: { } form }:
                var order = RushOrder.For(form, plan, new(State.Folder, origin.Source));
                searches.Promise(plan, origin.AfterOrder(order.Job.Id), order.Shop, order.Job.Id);
                break;
            case Promise promise: searches.Promise(plan, origin, plan.Shop, plan.JobNamed(promise.Job ?? "").Id); break;
            default: searches.Advise(plan, origin); break;
        }
    }
}
