// SQL, with 600 keywords in any case.

use logos::Logos;

macro_rules! tokens {
    ($($keyword:ident $text:tt)*) => {
        #[derive(Logos, Debug)]
        #[logos(skip r"\s+", skip(r"--[^\n]*", allow_greedy = true))]
        pub enum Token {
            $(#[token($text, ignore(case))] $keyword,)*
            #[regex("[a-zA-Z_][a-zA-Z0-9_$]*")] Identifier,
            #[regex(r#""[^"]*""#)] Quoted,
            #[regex("'(?:[^']|'')*'")] Literal,
            #[regex(r"\d+(?:\.\d+)?(?:[eE][-+]?\d+)?")] Number,
            #[token("(")] OpenParenthesis, #[token(")")] CloseParenthesis, #[token(",")] Comma, #[token(";")] Semicolon,
            #[token(".")] Dot, #[token("*")] Star, #[token("+")] PlusSign, #[token("-")] MinusSign, #[token("/")] Slash,
            #[token("=")] Equal, #[token("<>")] #[token("!=")] Unequal, #[token("<")] Less, #[token("<=")] AtMost,
            #[token(">")] Greater, #[token(">=")] AtLeast, #[token("||")] Concatenation, #[token("::")] Colons,
        }
    };
}

tokens! {
    Abs "abs" Absolute "absolute" Access "access" Account "account" Action "action" Add "add" After "after"
    Aggregate "aggregate" Algorithm "algorithm" Alias "alias" All "all" Allocate "allocate" Always "always"
    Analyze "analyze" And "and" Any "any" Apply "apply" Archive "archive" Are "are" ArrayAgg "array_agg" As "as"
    Asc "asc" Asensitive "asensitive" Assertion "assertion" Assignment "assignment" Asymmetric "asymmetric" At "at"
    Attach "attach" Attribute "attribute" Authorization "authorization" Auto "auto" AutoIncrement "auto_increment"
    Avg "avg" Backward "backward" Before "before" Begin "begin" BeginFrame "begin_frame" Between "between"
    Bigint "bigint" Binary "binary" Bit "bit" Blob "blob" Block "block" Bool "bool" Boolean "boolean" Both "both"
    Btree "btree" Buffers "buffers" By "by" Bytea "bytea" Bytes "bytes" Cache "cache" Call "call" Called "called"
    Cascade "cascade" Cascaded "cascaded" Case "case" Cast "cast" Catalog "catalog" Ceil "ceil" Ceiling "ceiling"
    Chain "chain" Change "change" Channel "channel" Char "char" CharLength "char_length" Character "character"
    Check "check" Checkpoint "checkpoint" Class "class" Clob "clob" Clone "clone" Close "close" Coalesce "coalesce"
    Collate "collate" Collation "collation" Collect "collect" Column "column" Columns "columns" Commit "commit"
    Committed "committed" Compression "compression" Compute "compute" Concurrently "concurrently" Condition "condition"
    Conflict "conflict" Connect "connect" Connection "connection" Constraint "constraint" Constraints "constraints"
    Contains "contains" Continue "continue" Conversion "conversion" Convert "convert" Copy "copy" Corr "corr"
    Corresponding "corresponding" Count "count" CovarPop "covar_pop" CovarSamp "covar_samp" Create "create"
    Credentials "credentials" Cross "cross" Csv "csv" Cube "cube" Current "current" CurrentCatalog "current_catalog"
    CurrentDate "current_date" CurrentPath "current_path" CurrentRole "current_role" CurrentRow "current_row"
    CurrentTime "current_time" CurrentTimestamp "current_timestamp" CurrentUser "current_user" Cursor "cursor"
    Cycle "cycle" Data "data" Database "database" Date "date" Datetime "datetime" Day "day" Days "days"
    Deallocate "deallocate" Dec "dec" Decimal "decimal" Declare "declare" Default "default" Defaults "defaults"
    Deferrable "deferrable" Deferred "deferred" Define "define" Delayed "delayed" Delete "delete" Delimited "delimited"
    Delimiter "delimiter" DenseRank "dense_rank" Depends "depends" Deref "deref" Desc "desc" Detach "detach"
    Detail "detail" Deterministic "deterministic" Dictionary "dictionary" Directory "directory" Disable "disable"
    Disconnect "disconnect" Distinct "distinct" Distribute "distribute" Div "div" Do "do" Document "document"
    Domain "domain" Drop "drop" Duplicate "duplicate" Dynamic "dynamic" Each "each" Element "element" Else "else"
    Elsif "elsif" Enable "enable" Encoding "encoding" Encrypted "encrypted" End "end" Endpoint "endpoint"
    Enforced "enforced" Engine "engine" Epoch "epoch" Error "error" Errors "errors" Escape "escape" Event "event"
    Every "every" Exception "exception" Exchange "exchange" Exclude "exclude" Excluding "excluding"
    Exclusive "exclusive" Exec "exec" Exists "exists" Exit "exit" Exp "exp" Expansion "expansion" Explain "explain"
    Expression "expression" Extension "extension" External "external" Extract "extract" Fail "fail" False "false"
    Family "family" Fields "fields" File "file" Files "files" Fill "fill" Filter "filter" Final "final"
    FirstValue "first_value" Flatten "flatten" Float "float" Floor "floor" Flush "flush" Following "following" For "for"
    Foreign "foreign" Format "format" Forward "forward" FrameRow "frame_row" Free "free" Freeze "freeze" From "from"
    Fulltext "fulltext" Function "function" Functions "functions" Fusion "fusion" General "general"
    Generated "generated" Get "get" Global "global" Grant "grant" Granted "granted" Grants "grants" Greatest "greatest"
    Group "group" Groups "groups" Handler "handler" Hash "hash" Having "having" Header "header" Histogram "histogram"
    History "history" Hosts "hosts" Hour "hour" Hours "hours" Identified "identified" Identity "identity" If "if"
    Ilike "ilike" Immediate "immediate" Immutable "immutable" Implicit "implicit" Import "import" In "in"
    Include "include" Increment "increment" Index "index" Indexes "indexes" Indicator "indicator" Inherit "inherit"
    Inherits "inherits" Initially "initially" Inner "inner" Inout "inout" Input "input" Insensitive "insensitive"
    Insert "insert" Install "install" Instead "instead" Int "int" Integer "integer" Intersect "intersect"
    Intersection "intersection" Interval "interval" Into "into" Invoker "invoker" Is "is" Isnull "isnull"
    Isolation "isolation" Join "join" Json "json" JsonTable "json_table" Jsonb "jsonb" Key "key" Keys "keys" Kill "kill"
    Label "label" Language "language" Large "large" Last "last" LastValue "last_value" Lateral "lateral" Lead "lead"
    Leakproof "leakproof" Least "least" Leave "leave" Left "left" Level "level" Like "like" Limit "limit" Lines "lines"
    List "list" Ln "ln" Load "load" Local "local" Localtime "localtime" Localtimestamp "localtimestamp"
    Location "location" Locked "locked" Log "log" Logged "logged" Login "login" Logs "logs" Long "long" Lower "lower"
    Macro "macro" Managed "managed" Map "map" Mapping "mapping" Mask "mask" Matched "matched" Matches "matches"
    Materialized "materialized" Max "max" Maxvalue "maxvalue" Measures "measures" Mediumint "mediumint" Merge "merge"
    Metadata "metadata" Method "method" Microsecond "microsecond" Millennium "millennium" Millisecond "millisecond"
    Minus "minus" Minute "minute" Minutes "minutes" Minvalue "minvalue" Mod "mod" Mode "mode" Modify "modify"
    Module "module" Month "month" Months "months" Move "move" Multiset "multiset" Names "names" Nanosecond "nanosecond"
    National "national" Natural "natural" Nchar "nchar" Nclob "nclob" Network "network" New "new" Next "next" No "no"
    None "none" Normalize "normalize" Not "not" Notify "notify" Notnull "notnull" Nowait "nowait" NthValue "nth_value"
    Ntile "ntile" Null "null" Nullif "nullif" Numeric "numeric" Nvarchar "nvarchar" Object "object"
    OctetLength "octet_length" Of "of" Off "off" Old "old" Omit "omit" On "on" One "one" Only "only" Open "open"
    Operator "operator" Option "option" Options "options" Or "or" Order "order" Ordinality "ordinality" Others "others"
    Out "out" Outer "outer" Over "over" Overflow "overflow" Overlaps "overlaps" Overlay "overlay"
    Overriding "overriding" Overwrite "overwrite" Owner "owner" Parallel "parallel" Parameter "parameter"
    Parquet "parquet" Parser "parser" Partial "partial" Partitioned "partitioned" Partitions "partitions"
    Passing "passing" Password "password" Past "past" Path "path" Per "per" Percent "percent" PercentRank "percent_rank"
    PercentileCont "percentile_cont" PercentileDisc "percentile_disc" Period "period" Pivot "pivot" Placing "placing"
    Plan "plan" Plans "plans" Policy "policy" Portion "portion" Position "position" Pragma "pragma" Precedes "precedes"
    Preceding "preceding" Precision "precision" Prepare "prepare" Prepared "prepared" Primary "primary" Prior "prior"
    Privileges "privileges" Procedure "procedure" Processlist "processlist" Program "program" Publication "publication"
    Qualify "qualify" Quarter "quarter" Query "query" Quote "quote" Raise "raise" Range "range" Read "read"
    Reads "reads" Real "real" Reassign "reassign" Recheck "recheck" Recursive "recursive" References "references"
    Referencing "referencing" Refresh "refresh" Regexp "regexp" Reindex "reindex" Relative "relative" Release "release"
    Rename "rename" Repair "repair" Repeat "repeat" Repeatable "repeatable" Replace "replace" Replica "replica"
    Reset "reset" Resource "resource" Respect "respect" Restart "restart" Restore "restore" Restrict "restrict"
    Return "return" Returning "returning" Returns "returns" Revoke "revoke" Right "right" Rlike "rlike" Roles "roles"
    Rollback "rollback" Rollup "rollup" Routine "routine" Row "row" RowNumber "row_number" Rule "rule" Safe "safe"
    Sample "sample" Savepoint "savepoint" Schema "schema" Schemas "schemas" Scroll "scroll" Search "search"
    Second "second" Seconds "seconds" Secret "secret" Security "security" Select "select" Sensitive "sensitive"
    Separator "separator" Sequence "sequence" Sequences "sequences" Serial "serial" Serializable "serializable"
    Session "session" SessionUser "session_user" Set "set" Setof "setof" Sets "sets" Settings "settings" Share "share"
    Signal "signal" Similar "similar" Simple "simple" Skip "skip" Smallint "smallint" Snapshot "snapshot" Sort "sort"
    Source "source" Spatial "spatial" Specific "specific" Sql "sql" Sqlexception "sqlexception" Sqlwarning "sqlwarning"
    Sqrt "sqrt" Stable "stable" Stage "stage" Standalone "standalone" Start "start" Static "static"
    Statistics "statistics" Status "status" StddevPop "stddev_pop" StddevSamp "stddev_samp" Stdin "stdin"
    Storage "storage" Stored "stored" Stream "stream" Strict "strict" String "string" Struct "struct"
    Substring "substring" Sum "sum" Super "super" Support "support" Suspend "suspend" Symmetric "symmetric" Sync "sync"
    SystemTime "system_time" SystemUser "system_user" Table "table" Tables "tables" Tablesample "tablesample"
    Tablespace "tablespace" Tag "tag" Temp "temp" Template "template" Temporary "temporary" Terminated "terminated"
    Text "text" Then "then" Ties "ties" Time "time" Timestamp "timestamp" TimezoneMinute "timezone_minute"
    Tinyint "tinyint" To "to" Top "top" Trailing "trailing" Transaction "transaction" Translate "translate"
    Treat "treat" Trigger "trigger" Trim "trim" True "true" Truncate "truncate" Type "type" Unbounded "unbounded"
    Uncommitted "uncommitted" Union "union" Unique "unique" Unknown "unknown" Unlock "unlock" Unlogged "unlogged"
    Unnest "unnest" Unpivot "unpivot" Unsigned "unsigned" Until "until" Update "update" Usage "usage" Use "use"
    User "user" Using "using" Uuid "uuid" Vacuum "vacuum" Validate "validate" Value "value" Values "values"
    VarPop "var_pop" VarSamp "var_samp" Varbinary "varbinary" Varchar "varchar" Variables "variables" Varying "varying"
    Verbose "verbose" Version "version" View "view" Virtual "virtual" Volatile "volatile" Week "week" When "when"
    Whenever "whenever" Where "where" While "while" Window "window" With "with" Within "within" Work "work"
    Wrapper "wrapper" Write "write" Xml "xml" Xor "xor" Year "year" Zone "zone"
}
