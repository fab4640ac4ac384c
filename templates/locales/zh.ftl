# Simplified Chinese. This translation of en.ftl is model-made; no native speaker has reviewed it.
# In a message with a plural, $count picks the form and $n is that number as it is written.

own-name = 中文
thousands-separator = ,

## Around every page

skip = 跳到正文
sections = 词表栏目
content-language = 内容
interface-language = 界面
vocabularies = 词表
ontologies = 本体
published-with = 由 Themata 发布
overview = 概览
hierarchy = 等级
alphabetical = 字顺
groups = 分组
recent = 最近更新
not-found = 未找到
cannot-answer = 无法处理此请求

## Lists

previous = 上一页
next = 下一页
page-place = 第 { $first }–{ $last } 条，共 { $total } 条
more = 还有 { $n } 个…

## Home pages

nothing-loaded = 尚未发布任何内容。要添加词表，请运行
download-all = 下载全部：
thema-count = { $n } 个主题
triple-count = { $n } 个三元组
language-count = { $n } 种语言
about = 简介
top-concepts = 顶层概念
schemes = 概念体系
all-schemes = 全部体系
themata = 主题
nomina = 名称
deprecated = 已弃用
triples = 三元组
licence = 许可协议
release = 发布版本
uri-space = URI 空间
sparql-graph = SPARQL 图
full-record = 完整记录
languages = 语种
download = 下载
as-loaded = 原始数据

## A resource

paths = 在等级中的位置
more-paths = 还有其他路径未列出。
narrower = 下位主题
is-deprecated = 已弃用。
use-instead = 请改用：
in-cycle = 此处的等级关系存在循环：该主题是其自身的上位主题。
in-group = 所属分组
value-of = 作为其“{ $property }”
in-other-languages = 其他语种 { $n } 条
mappings = 映射
also-described = 另见于
in-this-document = 本文档中的资源
details = 详细信息
neighbourhood = 上位、下位及相关主题关系图
copy-label = 复制名称
copy-iri = 复制 IRI
copied = 已复制
search-below = 在此分支中检索

## Releases and changes

releases = 版本
changes = 变更
changes-between = 从版本 { $first } 到 { $last } 的变更
no-changes = 主题、名称和陈述均无变化。
first-release = 没有可供比较的更早版本。
current = 当前
not-kept = 已不再保留
rolled-back = 已恢复
archived = 这是版本 { $n }，并非当前版本。
see-current = 查看当前版本
gone = 已不再发布
see-last = 查看其最后一个版本
change-thema-added = 新增主题
change-thema-removed = 删除的主题
change-thema-deprecated = 弃用的主题
change-thema-restored = 恢复使用的主题
change-thema-moved = 移动的主题
change-nomen-added = 新增名称
change-nomen-removed = 删除的名称
change-nomen-changed = 修改的名称
change-note = 注释
change-relation = 关联与成员
change-mapping = 映射
change-other = 其他陈述

## Nomina

language = 语种
preferred = 首选
other-names = 其他名称
any-language = 不限语种
identifiers = 标识符
more-languages = 另有 { $n } 种语言
audience = 适用对象
anyone = 不限
date = 日期
show-names = 显示相应名称
reset = 重置
preferred-name-of = 用作其首选名称
alternative-name-of = 用作其交替名称
hidden-name-of = 用作其隐藏名称
name-of = 用作其名称
attributes = 属性
not-stated = 未注明
valid-from = 自 { $date } 起
valid-until = 至 { $date } 止
namesakes = 同名主题

## Search

search = 检索
search-here = 检索本词表
search-everywhere = 检索全部词表
search-help = 请输入任意语种的名称、名称的一部分或标记符号。不区分大小写和变音符号。
suggestions = 检索建议
no-results = 未找到结果
result-count = { $n } 条结果
near-matches = 没有与输入相符的名称，以下是相近的结果。
try-everywhere = 在全部词表中检索此内容
filters = 筛选条件
remove-filter = 移除此筛选条件
facet-vocabulary = 词表
facet-language = 匹配的语种
facet-scheme = 概念体系
facet-type = 类型
facet-group = 分组
facet-under = 所在分支
facet-status = 名称状态
facet-for = 名称适用对象

## Browsing

letters = 字顺索引
see = 见
nothing-here = 暂无内容。
member-count = { $n } 个成员
quality = 质量
quality-errors = 错误
quality-warnings = 警告
quality-notices = 提示
quality-all = 全部检查
quality-clean = 未发现问题。
quality-hidden = 隐藏名称
recent-new = 新增
recent-changed = 已修改
recent-deprecated = 已弃用

## The query page

query-page = SPARQL 查询
query = 查询
run = 运行
run-hint = 按 Ctrl+Enter 运行查询，按 Ctrl+空格补全前缀或术语。
query-help = 常用前缀和各词表的前缀均已声明。每个查询最多可运行 { $seconds } 秒。
graphs = 图
graphs-help = 默认图是所有词表的并集。
examples = 示例
user-tasks = FRSAD 用户任务
result = 结果
row-count = { $n } 行
first-rows = 仅显示前 { $n } 行；下载可获得全部结果
elapsed = { $ms } 毫秒
answer-yes = 是
answer-no = 否
share = 此查询的链接
for-spreadsheets = 适用于电子表格的 CSV
example-describe = 某一主题的全部信息
example-search = 按名称检索
example-languages = 各语种的标签
example-untranslated = 缺失的译名
example-sizes = 各图的大小
task-1 = 按属性和关系查找主题
task-2 = 查找主题的名称
task-3 = 识别主题
task-4 = 识别名称
task-5 = 选择专指度合适的主题
task-6 = 选择名称
task-7 = 探索主题之间的关系
task-8 = 探索名称之间的关系
task-9 = 跨词表探索主题
task-10 = 跨词表探索名称
task-11 = 探索某一领域的结构

## Works

works = 作品
work-count = { $n } 部作品
agents = 个人与机构
only-this = 本主题：{ $n }
with-narrower = 含下位主题：{ $n }
these-only = 不含下位主题
and-narrower = 含下位主题
refine = 筛选与组合
facet-about = 主题
facet-year = 年份
add-thema = 按主题缩小范围
add = 添加
show-counts = 作品数量
counts-help = 本主题的作品数，以及含下位主题的作品数
subjects = 主题
headings = 主题标目
headings-linked = 已关联主题：{ $n } / { $total }。其余保留为文本。
could-mean = 可能指
chain = 从作品到单件
level-work = 作品
level-expression = 内容表达
level-manifestation = 载体表现
level-item = 单件
level-other = 部分
events = 事件
event-conception = 构思
event-creation = 创作
event-performance = 演出
event-recording = 录制
event-publication = 出版
event-production = 制作
event-other = 事件
event-who = 参与者
event-when = 时间与地点
linked-with = 关联
role-of = 担任{ $property }
classify = 文本标引
classify-help = 粘贴标题或摘要，查找其中提到的主题。
suggest-themata = 查找主题

## Works about a work or a person

works-about = 关于此项的作品

## Editing

edit-home = 编辑
edit-this = 编辑
edit-view = 查看页面
edit-draft = 草稿
edit-count = { $n } 项更改
edit-sign-in = 登录
edit-sign-out = 退出
edit-user = 用户名
edit-password = 密码
edit-new-password = 新密码
edit-new-vocabulary = 新建词表
edit-new-thema = 新建主题
edit-new-child = 新建下位主题
edit-new-group = 新建分组
edit-title = 标题
edit-id = 用于网址的简称
edit-name = 名称
edit-text = 文本
edit-kind = 种类
edit-thema = 主题
edit-thema-or-iri = 主题或 IRI
edit-role = 角色
edit-role-preferred = 首选
edit-role-alternative = 替代
edit-role-hidden = 隐藏
edit-role-notation = 标记
edit-notes = 注释
edit-relations = 关系
edit-types = 类型
edit-members = 成员
edit-nomen-relations = 与其他名称的关系
edit-under = 上位主题
edit-top = 位于顶层
edit-from = 原上位主题
edit-to = 新上位主题
edit-retire = 停用
edit-merge-into = 并入
edit-successor = 后继主题（如有）
edit-create = 创建
edit-save = 保存
edit-saved = 已保存
edit-remove = 移除
edit-raise = 上移
edit-prefer = 设为首选
edit-move = 移动
edit-merge = 合并
edit-deprecate = 弃用
edit-restore = 恢复
edit-delete = 删除
edit-typed = 您输入的内容：
edit-review = 审阅
edit-nothing = 草稿中没有更改。
edit-findings = 新的质量问题
edit-conflict = 此更改与当前版本冲突，未被应用。请撤销，如仍有需要再重新修改。
edit-undo = 撤销
edit-publish = 发布
edit-note = 版本说明
edit-anyway = 即使有新错误也发布
edit-sure = 放弃此草稿的全部更改
edit-discard = 丢弃
edit-ask-publisher = 只有此词表的发布者才能发布草稿。
did-create-thema = 已创建主题
did-create-group = 已创建分组
did-add-name = 已添加名称
did-change-name = 已更改名称
did-prefer = 已选定首选名称
did-remove-name = 已移除名称
did-add = 已添加
did-change = 已更改
did-remove = 已移除
did-move = 已移动
did-merge = 已合并
did-deprecate = 已弃用
did-raise = 已调整顺序
did-restore = 已恢复
did-delete = 已删除
refused-conflict = 您打开页面后此内容已被更改，因此未保存。页面现在显示最新状态。
refused-empty = 此项为必填。
refused-long = 字符过多。上限：
refused-control = 含有不可见的控制字符：
refused-language = 请填写语言代码，如 zh 或 pt-BR。
refused-period = 请填写时间段，如 1945/1967 或 ../1949-05-11。
refused-already = 已存在。
refused-unknown = 没有符合条件且使用此名称的项目。
refused-ambiguous = 有多个项目使用此名称。请复制其中之一：
refused-deprecated = 该主题已弃用。
refused-itself = 不能选择其自身。
refused-related = 二者已有上下位关系，不能再设为相关。
refused-derived = 此内容来自这些表单不会改动的列表或陈述。
refused-children = 请先移动其下位主题，例如：
refused-published = 已发布的内容只能弃用，不能删除。
refused-second-preferred = 此语言已有首选名称：
refused-nameless = 主题必须有一个首选名称。
refused-taken = 此名称已用于另一主题：
refused-cycle = 这会形成循环：主题不能位于其自身之下。
refused-needed = 后续更改依赖于此更改。请先撤销编号
refused-conflicts = 请先撤销有冲突的更改。
refused-errors = 草稿带来了新错误。请修正或勾选此项。
refused-id = 请使用小写字母、数字和连字符，且不要使用本站页面已占用的词。
refused-namespace = 请填写以 / 或 # 结尾的网址。
refused-password = 用户名或密码错误。
refused-short = 密码至少需要 8 个字符。
refused-wait = 失败次数过多。需等待的秒数：
refused-successor = 它是以下主题的后继：
